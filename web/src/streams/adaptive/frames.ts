// The library gives the tree after each symbol and the swaps that led there. These are the trees in between.
import type { AdaptiveNode, AdaptiveStep } from 'huffkit/codes';

export type TreeNode = AdaptiveNode<string>;

export interface Frame {
  kind: 'start' | 'send' | 'grow' | 'swap' | 'count';
  /** Of the symbol being coded. */
  index: number;
  tree: TreeNode[];
  /** The places to look at: a path from its lowest node up, or two nodes that swapped, the one that gains first. */
  marked: number[];
  /** The ids of the nodes yet to gain. Not always the ancestors of the moment, which a later swap may change. */
  gaining?: number[];
}

const parentOf = (tree: TreeNode[], place: number): number =>
  tree.findIndex(({ children }) => children?.includes(place));

function pathToRoot(tree: TreeNode[], place: number): number[] {
  return place === 0 ? [0] : [place, ...pathToRoot(tree, parentOf(tree, place))];
}

function* framesOfStep(before: TreeNode[], step: AdaptiveStep<string>, index: number): Iterable<Frame> {
  const findLeaf = (tree: TreeNode[]): number => tree.findIndex(({ symbol }) => symbol === step.symbol);
  const zero = before.length - 1;
  yield {
    kind: 'send',
    index,
    tree: before,
    marked: pathToRoot(before, step.isNew ? zero : findLeaf(before)),
  };

  const tree = [...before];
  const finalWeights = new Map(step.tree.map(({ id, weight }) => [id, weight]));
  const snapshot = () => ({
    index,
    tree: [...tree],
    gaining: tree.filter(({ id, weight }) => weight !== finalWeights.get(id)).map(({ id }) => id),
  });
  if (step.isNew) {
    const known = new Set(before.map(({ id }) => id));
    const added = step.tree.filter(({ id }) => !known.has(id));
    const [fork, leaf] = added[0].children ? added : added.toReversed();
    tree.splice(zero, 0, { ...fork, weight: 0 }, { ...leaf, weight: 0 });
    yield { kind: 'grow', ...snapshot(), marked: [zero + 1, zero] };
  }

  let place = findLeaf(tree);
  for (const [from, to] of step.swaps) {
    for (; place !== from; place = parentOf(tree, place)) {
      tree[place] = { ...tree[place], weight: tree[place].weight + 1 };
    }
    [tree[from], tree[to]] = [tree[to], tree[from]];
    place = to;
    yield { kind: 'swap', ...snapshot(), marked: [to, from] };
  }
  yield { kind: 'count', index, tree: step.tree, marked: pathToRoot(step.tree, findLeaf(step.tree)) };
}

export function adaptiveFrames(steps: AdaptiveStep<string>[]): Frame[] {
  const empty = [{ id: 0, weight: 0 }];
  return [
    { kind: 'start', index: -1, tree: empty, marked: [] },
    ...steps.flatMap((step, index) => [...framesOfStep(steps[index - 1]?.tree ?? empty, step, index)]),
  ];
}
