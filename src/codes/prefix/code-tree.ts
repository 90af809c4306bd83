// A code's binary tree in flat arrays, so that its depth never matters to the call stack.
import { describeValue } from '../../core/arguments.ts';

/**
 * Inner nodes are numbered from the root, 0, each after its parent. Node `n` has two branches,
 * `2n` for a 0 bit and `2n + 1` for a 1 bit. Symbols are known by their index in the code.
 */
export interface CodeTree {
  /** Where each branch leads: to an inner node if positive, to symbol `~child` if negative, or nowhere. */
  readonly children: Int32Array;
  /** The branch that leads to each inner node other than the root. */
  readonly nodeBranches: Uint32Array;
  /** The branch that leads to each symbol. */
  readonly leafBranches: Uint32Array;
}

/**
 * Counts the leaves and inner nodes at each depth when the leaves are packed to the left. `arity` nodes
 * share a parent, so Kraft's inequality holds exactly when this ends in one root: `inner[0] <= 1`.
 */
export function countLevels(lengths: Uint32Array, arity = 2): { leaves: Uint32Array; inner: Uint32Array } {
  const height = lengths.reduce((longest, length) => Math.max(longest, length), 0);
  const leaves = new Uint32Array(height + 1);
  const inner = new Uint32Array(height + 1);
  for (const length of lengths) leaves[length]++;
  for (let depth = height; depth > 0; depth--)
    inner[depth - 1] = Math.ceil((leaves[depth] + inner[depth]) / arity);
  return { leaves, inner };
}

/** The canonical tree: at each depth the leaves come first, in symbol order, then the inner nodes. */
export function canonicalTree(lengths: Uint32Array): CodeTree {
  const { leaves, inner } = countLevels(lengths);
  const nodeBranches = [0];
  const nextBranch = new Uint32Array(leaves.length);
  for (let depth = 1, firstParent = 0; depth < leaves.length; firstParent += inner[depth++ - 1]) {
    nextBranch[depth] = 2 * firstParent;
    for (let node = 0; node < inner[depth]; node++) nodeBranches.push(2 * firstParent + leaves[depth] + node);
  }
  const leafBranches = lengths.map((length) => nextBranch[length]++);
  return linkTree(nodeBranches, leafBranches);
}

/** For two codewords, given by index, of which one starts the other. */
export function overlapError(
  codewords: readonly string[],
  symbols: readonly unknown[],
  first: number,
  second: number,
): RangeError {
  const name = (index: number) => `${describeValue(codewords[index])} of ${describeValue(symbols[index])}`;
  const [short, long] =
    codewords[first].length > codewords[second].length ? [second, first] : [first, second];
  const relation = codewords[first] === codewords[second] ? 'the same as' : 'a prefix of';
  return new RangeError(`codewords must be prefix-free, but ${name(short)} is ${relation} ${name(long)}`);
}

/** The tree of some strings of 0 and 1. Throws if one starts another; `symbols` are for that error. */
export function treeOfCodewords(codewords: readonly string[], symbols: readonly unknown[]): CodeTree {
  const children = [0, 0];
  const nodeBranches = [0];
  const leafBranches = new Uint32Array(codewords.length);

  codewords.forEach((codeword, index) => {
    let branch = Number(codeword[0]);
    for (let depth = 1; depth < codeword.length && children[branch] >= 0; depth++) {
      if (children[branch] === 0) {
        children[branch] = nodeBranches.push(branch) - 1;
        children.push(0, 0);
      }
      branch = 2 * children[branch] + Number(codeword[depth]);
    }
    let rival = children[branch];
    if (rival !== 0) {
      while (rival > 0) rival = children[2 * rival] || children[2 * rival + 1];
      throw overlapError(codewords, symbols, ~rival, index);
    }
    children[branch] = ~index;
    leafBranches[index] = branch;
  });
  return linkTree(nodeBranches, leafBranches);
}

/** Completes a tree from the branch that leads to each of its nodes. */
export function linkTree(nodeBranches: readonly number[], leafBranches: Uint32Array): CodeTree {
  const children = new Int32Array(2 * nodeBranches.length);
  for (let node = 1; node < nodeBranches.length; node++) children[nodeBranches[node]] = node;
  for (let index = 0; index < leafBranches.length; index++) children[leafBranches[index]] = ~index;
  return { children, nodeBranches: Uint32Array.from(nodeBranches), leafBranches };
}

/** The path from the root to a symbol, as a string of 0 and 1. */
export function spellCodeword({ nodeBranches, leafBranches }: CodeTree, index: number): string {
  let codeword = '';
  for (let branch = leafBranches[index]; ; branch = nodeBranches[branch >> 1]) {
    codeword = (branch & 1) + codeword;
    if (branch < 2) return codeword;
  }
}
