// How each code's tree comes about, step by step.
import { huffmanSteps, shannonFanoSteps } from 'huffkit/codes';
import type { ComponentChildren } from 'preact';
import { formatAmount, formatCount } from '../shared/format.ts';
import { type Branch, forestAfter, leavesOf, treeAfterCuts, treeOfCode } from './forest.ts';
import { digitName } from './format.ts';
import { Symbols } from './lighting.tsx';
import type { Rival } from './rivals.ts';
import type { Settings } from './settings.tsx';
import type { WeightMap } from './source.ts';

export interface Construction {
  /** What its steps are called. */
  label?: string;
  last: number;
  at(step: number): { forest: Branch[]; caption: ComponentChildren };
}

function Weighed({ symbols, weight = 0 }: { symbols: string[]; weight?: number }) {
  return (
    <>
      <Symbols of={symbols} /> of weight {formatAmount(weight)}
    </>
  );
}

function NextMerge({ trees, sum }: { trees: Branch[]; sum: number }) {
  const real = trees.filter(({ vacant }) => !vacant);
  const dummies = trees.length - real.length;
  return (
    <>
      {dummies > 0 &&
        `Add ${formatCount(dummies, 'dummy symbol')} of weight 0, ∅, so that every join is full. `}
      Join the {trees.length === 2 ? 'two' : trees.length} lightest trees:{' '}
      {dummies > 0 && `${'∅, '.repeat(dummies)}`}
      {real.map((tree, place) => (
        <span key={tree.id}>
          {place > 0 && (place === real.length - 1 ? ' and ' : ', ')}
          <Weighed symbols={leavesOf(tree).flatMap(({ symbol }) => symbol ?? [])} weight={tree.weight} />
        </span>
      ))}
      . Their sum, {formatAmount(sum)}, takes its place in the queue.
    </>
  );
}

function merges({ code }: Rival, weights: WeightMap, { arity, labels, ties }: Settings): Construction {
  const trace = huffmanSteps(weights, { arity, ties });
  const rising = Array.from({ length: arity }, (_, digit) => digit.toString(arity));
  // Canonical codewords are not paths of this tree, so then its edges stay blank.
  const digits = { 'lighter-0': rising, 'lighter-1': rising.toReversed(), canonical: [] }[labels];
  const count = trace.steps.length;
  return {
    label: 'Merges',
    last: labels === 'canonical' ? count + 1 : count,
    at(step) {
      if (step > count) {
        return {
          forest: [treeOfCode(code, { weights, arity })],
          caption:
            'The canonical code: each symbol keeps its depth, and the codewords count up, shortest first, in the order of the table.',
        };
      }
      const forest = forestAfter(trace, step, digits);
      if (step < count) {
        const sum = trace.nodes[trace.steps[step].parent].weight;
        return { forest, caption: <NextMerge trees={forest.slice(0, arity)} sum={sum} /> };
      }
      const outcome =
        labels === 'canonical'
          ? 'The depth of a leaf is the length of its codeword. One more step gives the canonical code of those lengths.'
          : 'The path to a leaf is its codeword, and no prefix code costs less.';
      return { forest, caption: `One tree is left. ${outcome}` };
    },
  };
}

function cuts(weights: WeightMap): Construction {
  const steps = shannonFanoSteps(weights);
  return {
    label: 'Cuts',
    last: steps.length,
    at(step) {
      const next = steps.at(step);
      const caption = next ? (
        <>
          Cut the sorted symbols where the halves weigh most nearly the same:{' '}
          <Weighed symbols={next.symbols[0]} weight={next.weights[0]} /> takes a 0, and{' '}
          <Weighed symbols={next.symbols[1]} weight={next.weights[1]} /> takes a 1.
        </>
      ) : (
        'Every symbol stands alone, and the path to it is its codeword. An early cut can prove costly later, so this is not always optimal.'
      );
      return { forest: [treeAfterCuts(steps, step, weights)], caption };
    },
  };
}

export function constructionOf(rival: Rival, weights: WeightMap, settings: Settings): Construction {
  const { arity } = settings;
  const still = (caption: string): Construction => ({
    last: 0,
    at: () => ({ forest: [treeOfCode(rival.code, { weights, arity })], caption }),
  });
  if (weights.size === 1)
    return still(`A lone symbol still takes one ${digitName(arity)}, so that it can be counted.`);
  if (rival.id === 'huffman') return merges(rival, weights, settings);
  if (rival.id === 'shannon-fano') return cuts(weights);
  return still(
    `Every symbol gets the same number of ${digitName(arity)}s, however common it is. A dashed branch leads to no symbol.`,
  );
}
