// The exchange argument, played on the user's own prefix code.
import { type Improvement, improveCode, PrefixCode } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { formatAmount } from '../shared/format.ts';
import { clampStep, Stepper } from '../shared/stepper.tsx';
import { treeOfCode } from './forest.ts';
import { formatBits } from './format.ts';
import { Symbols } from './lighting.tsx';
import type { WeightMap } from './source.ts';
import { TreeFigure } from './tree-figure.tsx';

type Change = Improvement<string>;

function afterChange(codeword: string, change: Change): string {
  if (change.kind === 'swap') {
    const side = change.paths.findIndex((path) => codeword.startsWith(path));
    return side < 0 ? codeword : change.paths[1 - side] + codeword.slice(change.paths[side].length);
  }
  // Every symbol here has weight, so none is dropped: this contracts a node.
  return codeword.startsWith(change.path) ? change.path + codeword.slice(change.path.length + 1) : codeword;
}

function replay(code: PrefixCode<string>, changes: Change[]): PrefixCode<string> {
  return PrefixCode.fromCodewords(
    new Map(Array.from(code, ([symbol, codeword]) => [symbol, changes.reduce(afterChange, codeword)])),
  );
}

function pathsOf(change: Change | undefined): string[] {
  if (!change) return [];
  return change.kind === 'swap' ? change.paths : [change.path];
}

function NextChange({ change, cost }: { change: Change; cost: number }) {
  const outcome =
    change.cost < cost
      ? `The cost falls from ${formatAmount(cost)} to ${formatBits(change.cost)}.`
      : `The cost stays at ${formatBits(cost)}, but this prepares a later swap.`;
  if (change.kind !== 'swap') {
    return <>The marked node has only one child, so its bit tells nothing. Remove it. {outcome}</>;
  }
  const { symbols, weights, paths } = change;
  const [heavy, light] = [0, 1].map((side) => (
    <>
      <Symbols of={symbols[side]} /> (weight {formatAmount(weights[side])}, depth {paths[side].length})
    </>
  ));
  return (
    <>
      Swap {heavy} with {light}. {outcome}
    </>
  );
}

interface ExchangesProps {
  code: PrefixCode<string>;
  weights: WeightMap;
  step: number;
  onStep(step: number): void;
}

export function Exchanges({ code, weights, step: wanted, onStep }: ExchangesProps) {
  const improved = useMemo(() => improveCode(code, weights), [code, weights]);
  const { steps, initialCost } = improved;
  const step = clampStep(wanted, steps.length);
  const next = steps.at(step);
  const cost = step > 0 ? steps[step - 1].cost : initialCost;
  const forest = useMemo(
    () => [treeOfCode(replay(code, steps.slice(0, step)), { weights, marked: pathsOf(next) })],
    [improved, step],
  );
  const roomFor = useMemo(
    () => [code, improved.code].map((each) => [treeOfCode(each, { weights })]),
    [improved],
  );
  return (
    <div class="stack">
      <TreeFigure forest={forest} roomFor={roomFor} label="Your tree" fileName="your-tree.svg">
        <h3>{steps.length > 0 ? 'The exchanges that make it optimal' : 'Its tree'}</h3>
        {steps.length > 0 && (
          <Stepper label="Exchanges" step={step} last={steps.length} interval={1800} onStep={onStep} />
        )}
        <p class="caption" role="status">
          {next ? (
            <NextChange change={next} cost={cost} />
          ) : (
            `No exchange can help: at ${formatBits(cost)}, this code is as good as Huffman’s.`
          )}
        </p>
      </TreeFigure>
    </div>
  );
}
