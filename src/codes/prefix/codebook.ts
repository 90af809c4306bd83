import { describeValue } from '../../core/arguments.ts';
import { type CodeTree, canonicalTree } from './code-tree.ts';

/** Whole-number symbols below this are found in an array, which is several times faster than a Map. */
const DIRECT_SYMBOLS = 1024;

/**
 * What a `PrefixCode` holds: distinct symbols and valid lengths, which it takes on trust. The rest is
 * made at first use, since many codes are only ever asked for their cost.
 */
export class Codebook<S> {
  readonly symbols: readonly S[];
  readonly lengths: Uint32Array;
  #tree?: CodeTree;
  #indices?: Map<unknown, number>;
  #directIndices?: Int32Array;

  /** Without a `tree`, the codewords are canonical. */
  constructor(symbols: readonly S[], lengths: Uint32Array, tree?: CodeTree) {
    this.symbols = symbols;
    this.lengths = lengths;
    this.#tree = tree;
  }

  get tree(): CodeTree {
    this.#tree ??= canonicalTree(this.lengths);
    return this.#tree;
  }

  /** The symbol's place in `symbols`, or -1. */
  indexOf(symbol: unknown): number {
    if (isDirect(symbol)) return (this.#directIndices ?? this.#indexDirectly())[symbol];
    if (!this.#indices) {
      this.#indices = new Map();
      for (const known of this.symbols) this.#indices.set(known, this.#indices.size);
    }
    return this.#indices.get(symbol) ?? -1;
  }

  /** As `indexOf`, for a symbol that must have a codeword. */
  find(symbol: unknown): number {
    const index = this.indexOf(symbol);
    if (index < 0) throw new RangeError(`the code has no codeword for the symbol ${describeValue(symbol)}`);
    return index;
  }

  cost(symbols: readonly unknown[], weights: Float64Array): number {
    return weights.reduce((sum, weight, at) => {
      // The weights are often those that the code was built from, and then no search is needed.
      const index = at in this.symbols && this.symbols[at] === symbols[at] ? at : this.find(symbols[at]);
      return sum + weight * this.lengths[index];
    }, 0);
  }

  #indexDirectly(): Int32Array {
    const indices = new Int32Array(DIRECT_SYMBOLS).fill(-1);
    this.symbols.forEach((symbol, index) => {
      if (isDirect(symbol)) indices[symbol] = index;
    });
    this.#directIndices = indices;
    return indices;
  }
}

function isDirect(symbol: unknown): symbol is number {
  return typeof symbol === 'number' && (symbol & (DIRECT_SYMBOLS - 1)) === symbol;
}
