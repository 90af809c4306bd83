import { checkInteger, describeValue } from '../../core/arguments.ts';
import { type Binary, binaryToBytes } from '../../core/bytes.ts';
import { dataError } from '../../core/errors.ts';
import { readExactWeights } from '../exact-weights.ts';
import {
  readLengths,
  readTable,
  type SymbolOf,
  type SymbolTable,
  scaleForSumming,
  type Weights,
} from '../weights.ts';
import { type PrefixCodeJSON, readCodeJSON, writeCodeJSON } from './code-json.ts';
import { countLevels, spellCodeword, treeOfCodewords } from './code-tree.ts';
import { Codebook } from './codebook.ts';
import { mirrorBytes, type PackingOptions, readPacking } from './packing.ts';
import { SymbolDecoder } from './symbol-decoder.ts';
import { type EncodedBits, SymbolEncoder } from './symbol-encoder.ts';

/**
 * A codeword for each symbol, none a prefix of another. Immutable and always valid. Symbols are
 * compared as the keys of a `Map` are. Iterating gives `[symbol, codeword]` pairs in the order given.
 */
export class PrefixCode<S = unknown> implements Iterable<[S, string]> {
  readonly #book: Codebook<S>;
  #encoder?: SymbolEncoder<S>;
  #decoder?: SymbolDecoder<S>;

  private constructor(book: Codebook<S>) {
    if (!(book instanceof Codebook)) {
      throw new TypeError('a PrefixCode is made by huffman or fromCodewords');
    }
    this.#book = book;
    Object.freeze(this);
  }

  /** @internal For builders, whose results need no checking. */
  static fromCodebook<S>(book: Codebook<S>): PrefixCode<S> {
    return new PrefixCode(book);
  }

  /**
   * The canonical code with these lengths: shorter codewords come first, and those of one length count
   * up in the order given. A length of 0 means no codeword. The code may be incomplete.
   *
   * @throws {RangeError} If a length is not a whole number up to 2^20, or Kraft's inequality fails.
   */
  static fromLengths<Table extends SymbolTable<number>>(lengths: Table): PrefixCode<SymbolOf<Table>> {
    const { symbols, values } = readLengths<SymbolOf<Table>>(lengths);
    const book = new Codebook(symbols, values);
    if (countLevels(book.lengths).inner[0] > 1) {
      throw new RangeError('lengths are too short for a prefix code: their Kraft sum is above 1');
    }
    return new PrefixCode(book);
  }

  /**
   * The code with exactly these codewords, each a string of 0 and 1. It may be incomplete.
   *
   * @throws {RangeError} If a codeword is empty, has another character, or is a prefix of another.
   */
  static fromCodewords<Table extends SymbolTable<string>>(codewords: Table): PrefixCode<SymbolOf<Table>> {
    const { symbols, values } = readTable<SymbolOf<Table>>(codewords, 'codewords');
    const words = Array.from(values, (word, index) => {
      if (typeof word === 'string' && /^[01]+$/.test(word)) return word;
      const Refusal = typeof word === 'string' ? RangeError : TypeError;
      throw new Refusal(
        `the codeword of ${describeValue(symbols[index])} must be a string of 0 and 1, not ${describeValue(word)}`,
      );
    });
    const lengths = Uint32Array.from(words, (word) => word.length);
    return new PrefixCode(new Codebook(symbols, lengths, treeOfCodewords(words, symbols)));
  }

  /**
   * Restores what `toJSON` gave, as a value or as JSON text.
   *
   * @throws {HuffkitError} `FORMAT`, `VERSION` or `CORRUPT`.
   */
  static fromJSON<S = unknown>(json: unknown): PrefixCode<S> {
    return readCodeJSON(json, PrefixCode.fromCodewords) as PrefixCode<S>;
  }

  /** How many symbols have a codeword. */
  get size(): number {
    return this.#book.symbols.length;
  }

  /** Whether the symbol has a codeword. */
  has(symbol: S): boolean {
    return this.#book.indexOf(symbol) >= 0;
  }

  /**
   * The symbol's codeword, as a string of 0 and 1.
   *
   * @throws {RangeError} If it has none.
   */
  codeword(symbol: S): string {
    return spellCodeword(this.#book.tree, this.#book.find(symbol));
  }

  /**
   * The sum of weight × codeword length. For counts, that is the size of the message in bits.
   *
   * @throws {RangeError} If a symbol of positive weight has no codeword.
   */
  cost(weights: Weights): number {
    const { symbols, values, scale } = readExactWeights<S>(weights);
    return this.#book.cost(symbols, values) / scale;
  }

  /** Bits a symbol: the cost over the total weight, or 0 if that is 0. Throws as `cost` does. */
  averageLength(weights: Weights): number {
    const { symbols, values } = readExactWeights<S>(weights);
    const scaled = scaleForSumming(values);
    const total = scaled.reduce((sum, weight) => sum + weight, 0);
    return total === 0 ? 0 : this.#book.cost(symbols, scaled) / total;
  }

  /**
   * Packs the codewords of `symbols` into bytes. A string is taken as its code points.
   *
   * @throws {HuffkitError} `CORRUPT` if a symbol has no codeword; `offset` counts symbols.
   */
  encode(symbols: Iterable<S>, options: PackingOptions = {}): EncodedBits {
    const { bitOrder, padBit } = readPacking(options);
    if (typeof symbols?.[Symbol.iterator] !== 'function') {
      throw new TypeError(`symbols must be iterable, not ${describeValue(symbols)}`);
    }
    const list = Array.isArray(symbols) || ArrayBuffer.isView(symbols) ? (symbols as S[]) : [...symbols];
    this.#encoder ??= new SymbolEncoder(this.#book);
    const encoded = this.#encoder.encode(list, padBit);
    if (bitOrder === 'lsb') encoded.bytes = mirrorBytes(encoded.bytes);
    return encoded;
  }

  /**
   * Reads the first `bitLength` bits as symbols. Without `bitLength` it reads all the bytes, which may
   * end in up to seven pad bits.
   *
   * @throws {HuffkitError} `CORRUPT` for an unused codeword, `TRUNCATED` for a cut-off one; `offset` counts bits.
   * @throws {TypeError} If `bitLength` is missing and padding could be mistaken for a codeword.
   */
  decode(encoded: { bytes: Binary; bitLength?: number }, options: PackingOptions = {}): S[] {
    const { bitOrder, padBit } = readPacking(options);
    if (!encoded?.bytes) throw new TypeError('encoded must be { bytes, bitLength }, as encode gives it');
    const bytes = binaryToBytes(encoded.bytes, 'encoded.bytes');
    const { bitLength } = encoded;
    const available = 8 * bytes.length;
    if (bitLength !== undefined && checkInteger('bitLength', bitLength, 0, Infinity) > available) {
      const message = `The input ends at bit ${available} of ${bitLength}.`;
      throw dataError('TRUNCATED', 'truncated', available, message);
    }
    this.#decoder ??= new SymbolDecoder(this.#book);
    const used = bitLength ?? available;
    const ordered = bitOrder === 'lsb' ? mirrorBytes(bytes.subarray(0, Math.ceil(used / 8))) : bytes;
    return this.#decoder.decode(ordered, bitLength, padBit);
  }

  /**
   * The stored form, which `fromJSON` restores.
   *
   * @throws {TypeError} If a symbol is not a string, a finite number, a boolean or null.
   */
  toJSON(): PrefixCodeJSON<S> {
    return writeCodeJSON([...this]);
  }

  /** @internal What `console.log` shows, as private fields would leave it empty. */
  [Symbol.for('nodejs.util.inspect.custom')](): Map<S, string> {
    return new Map(this);
  }

  /** Each symbol with its codeword, in the order given. */
  *[Symbol.iterator](): IterableIterator<[S, string]> {
    const { symbols, tree } = this.#book;
    for (let index = 0; index < symbols.length; index++) yield [symbols[index], spellCodeword(tree, index)];
  }
}
