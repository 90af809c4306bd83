import { huffmanSteps } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { clampStep, Stepper } from '../shared/stepper.tsx';
import { type Branch, forestAfter, treeOfCode } from './forest.ts';
import { formatAmount } from './format.ts';
import { Symbols } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import type { WeightMap } from './source.ts';
import { TreeFigure } from './tree-figure.tsx';

/** The step that stands for the finished tree, however many merges that takes. */
export const FINISHED = -1;

const symbolsUnder = ({ symbol, children = [] }: Branch): string[] =>
  symbol === undefined ? children.flatMap(symbolsUnder) : [symbol];

function NextMerge({ forest: [first, second] }: { forest: Branch[] }) {
  return (
    <>
      Join the two lightest trees: <Symbols of={symbolsUnder(first)} /> of weight {formatAmount(first.weight)}{' '}
      and <Symbols of={symbolsUnder(second)} /> of weight {formatAmount(second.weight)}. Their sum,{' '}
      {formatAmount(first.weight + second.weight)}, takes its place in the queue.
    </>
  );
}

interface TreeCardProps {
  weights: WeightMap;
  rivals: Rival[];
  shown: Rival;
  onShow(id: string): void;
  step: number;
  onStep(step: number): void;
}

export function TreeCard({ weights, rivals, shown, onShow, step: wanted, onStep }: TreeCardProps) {
  const trace = useMemo(() => huffmanSteps(weights), [weights]);
  const last = trace.steps.length;
  const step = wanted === FINISHED ? last : clampStep(wanted, last);
  // A lone symbol needs no merge, but still has a codeword to draw.
  const hasMerges = shown.id === 'huffman' && last > 0;
  const forest = useMemo(
    () => (hasMerges ? forestAfter(trace, step) : [treeOfCode(shown.code, weights)]),
    [trace, step, shown],
  );
  const roomFor = useMemo(
    () => (hasMerges ? [forestAfter(trace, 0), forestAfter(trace, last)] : []),
    [trace, hasMerges],
  );
  return (
    <section class="card stack" aria-label="Tree">
      <TreeFigure
        forest={forest}
        roomFor={roomFor}
        label={`${shown.name} tree`}
        fileName={`${shown.id}-tree.svg`}
      >
        <div class="segmented">
          {rivals.map(({ id, name }) => (
            <button type="button" key={id} aria-pressed={id === shown.id} onClick={() => onShow(id)}>
              {name}
            </button>
          ))}
        </div>
      </TreeFigure>
      {hasMerges && (
        <Stepper
          label="Merges"
          step={step}
          last={last}
          interval={1300}
          onStep={(next) => onStep(next === last ? FINISHED : next)}
        />
      )}
      <p class="caption" role="status">
        {forest.length > 1 ? <NextMerge forest={forest} /> : shown.rule}
      </p>
    </section>
  );
}
