import { checkChoice, checkInteger, checkOptions } from '../../core/arguments.ts';
import { readExactWeights } from '../exact-weights.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { type CodeTree, linkTree } from './code-tree.ts';
import { Codebook } from './codebook.ts';
import { leafDepths, type Merges, mergeLightest, prefersTrees, type TieOptions } from './merge.ts';
import { packageMerge } from './package-merge.ts';
import { PrefixCode } from './prefix-code.ts';
import { rankWeights } from './ranking.ts';

/** Which of the equally cheap Huffman codes is built. */
export interface CodewordOptions extends TieOptions {
  /** `'canonical'`, the default, counts up by length. `'merge'` spells the paths of the tree that the joins built. */
  codewords?: 'canonical' | 'merge';
  /** With `'merge'`: whether digits rise from 0 at the lighter child, the default, or fall to 0 at the heavier. */
  lighter?: 0 | 1;
}

/** The options of `huffman`. */
export interface HuffmanOptions extends CodewordOptions {
  /** The most bits that a codeword may have. By default there is no limit. */
  maxLength?: number;
}

/** The lighter child's bit, or nothing if codewords are canonical. */
export function readLighter({ codewords = 'canonical', lighter }: CodewordOptions): number | undefined {
  if (checkChoice('codewords', codewords, ['canonical', 'merge']) === 'merge')
    return checkInteger('lighter', lighter ?? 0, 0, 1);
  if (lighter !== undefined) throw new TypeError("lighter needs codewords: 'merge'");
  return undefined;
}

/**
 * Builds a binary prefix code of least cost. A symbol of weight 0 gets no codeword, and a lone symbol gets `0`.
 * Of two equal weights, the one listed first never has the longer codeword.
 *
 * @example
 * console.log(huffman({ A: 110, C: 5, G: 25, T: 60 }).codeword('T')); // => 10
 *
 * @throws {TypeError} If a weight or `maxLength` is not a number.
 * @throws {RangeError} If a weight is negative, NaN or infinite, or `maxLength` leaves too few codewords.
 */
export function huffman<Table extends Weights>(
  weights: Table,
  options: HuffmanOptions = {},
): PrefixCode<SymbolOf<Table>> {
  checkOptions(options);
  const { maxLength = Infinity, arity = 2 } = options as HuffmanOptions & { arity?: number };
  if (arity !== 2) throw new TypeError('arity is an option of naryHuffman');
  if (maxLength !== Infinity) checkInteger('maxLength', maxLength, 1, Infinity);
  const [lighter, treesFirst] = [readLighter(options), prefersTrees(options)];
  const { symbols, values } = readExactWeights<SymbolOf<Table>>(weights);
  if (symbols.length > 2 ** maxLength) {
    throw new RangeError(
      `maxLength must be at least ${Math.ceil(Math.log2(symbols.length))} for ${symbols.length} symbols, not ${maxLength}`,
    );
  }
  // A lone symbol still takes a bit, or the bits could not tell how often it occurs.
  const lengths = new Uint32Array(symbols.length).fill(1);
  if (symbols.length < 2) return PrefixCode.fromCodebook(new Codebook(symbols, lengths));

  const { order, sorted } = rankWeights(values);
  const merges = mergeLightest(sorted, treesFirst);
  let depths = leafDepths(merges);
  // The lightest leaf is the deepest.
  if (depths[0] > maxLength) {
    if (lighter !== undefined || treesFirst)
      throw new RangeError(
        `maxLength must be at least ${depths[0]} to keep the merge tree, not ${maxLength}`,
      );
    depths = packageMerge(sorted, maxLength);
  }
  for (let rank = 0; rank < order.length; rank++) lengths[order[rank]] = depths[rank];
  const tree = lighter === undefined ? undefined : mergeTree(merges, order, lighter);
  return PrefixCode.fromCodebook(new Codebook(symbols, lengths, tree));
}

/** The last join makes the root, so inner nodes are numbered backwards. */
function mergeTree({ taken }: Merges, order: Uint32Array, lighter: number): CodeTree {
  const nodeBranches = new Array<number>(order.length - 1).fill(0);
  const leafBranches = new Uint32Array(order.length);
  taken.forEach((node, turn) => {
    const branch = (taken.length - 1 - turn) ^ 1 ^ lighter;
    if (node < order.length) leafBranches[order[node]] = branch;
    else nodeBranches[taken.length - node] = branch;
  });
  return linkTree(nodeBranches, leafBranches);
}
