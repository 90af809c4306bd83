import { checkChoice, checkInteger, checkLimit, checkOptions, refuseOption } from '../core/arguments.ts';
import { type Binary, type Bytes, binaryToBytes, concatenate } from '../core/bytes.ts';
import { type DecoderOptions, ONE_SHOT_LIMIT } from '../core/codec/decoder.ts';
import { overLimit, truncated } from '../core/errors.ts';
import { openSource, type RangeSource, type ReadBytes } from '../core/read-at.ts';
import { SIGNATURE_LENGTH } from '../detect/guess.ts';
import { wrongFormat } from '../detect/wrong-format.ts';
import { refuseOtherResults } from '../formats/common/calls.ts';
import { recognize } from '../formats/list.ts';
import { isBgzf } from './bgzf-blocks.ts';
import { BgzfFile } from './bgzf-file.ts';
import type { BlockFile, DecodedBlock } from './block-file.ts';
import { CheckedIndex } from './checked-index.ts';
import { FileWindow } from './file-window.ts';
import { GzipFile } from './gzip/gzip-file.ts';
import { GzipIndex } from './gzip/gzip-index.ts';
import { isGzipIndex } from './gzip/index-format.ts';
import { HufFile } from './huf-file.ts';

/** The options of `decompressRange` and of a `RangeReader`. */
export interface RangeOptions extends Pick<DecoderOptions, 'maxOutputLength' | 'trailing'> {
  /** The bytes of a `.gzi`: gztool's, as from `indexGzip`, or bgzip's. It is not used for `.huf`. */
  index?: Binary;
}

/**
 * Reads ranges of the content of a `.huf` or gzip file, which must not change meanwhile. It remembers where
 * blocks begin, and the last one it decoded. Reads may run at the same time, and nothing needs closing.
 */
export class RangeReader {
  readonly #read: ReadBytes;
  readonly #index: Uint8Array | undefined;
  readonly #limit: number | undefined;
  readonly #ignoresTail: boolean;
  #file: BlockFile | undefined;
  #lastBlock: DecodedBlock | undefined;

  constructor(source: RangeSource, options: RangeOptions = {}) {
    this.#read = openSource(source);
    checkOptions(options);
    refuseOtherResults(options);
    for (const name of ['out', 'truncated']) refuseOption(options, name, 'It is an option of decompress');
    const { index, maxOutputLength, trailing = 'error' } = options;
    this.#index = index === undefined ? undefined : binaryToBytes(index, 'index');
    this.#limit = maxOutputLength === undefined ? undefined : checkLimit('maxOutputLength', maxOutputLength);
    this.#ignoresTail = checkChoice('trailing', trailing, ['error', 'ignore']) === 'ignore';
  }

  /**
   * The `length` bytes from `start`, or fewer if the content ends first.
   * @throws {RangeError} if `start` is past the end.
   * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
   */
  async read(start: number, length: number): Promise<Bytes> {
    const chunks: Bytes[] = [];
    for await (const chunk of this.#chunks(start, length, this.#limit ?? ONE_SHOT_LIMIT)) chunks.push(chunk);
    return chunks.length === 1 ? chunks[0] : concatenate(chunks);
  }

  /** Like `read`, a block at a time, so that a range of any length takes bounded memory. */
  chunks(start: number, length: number): AsyncIterable<Bytes> {
    return this.#chunks(start, length, this.#limit ?? Infinity);
  }

  /** The length of the whole content, found without decoding any but the last span of ordinary gzip. */
  async contentLength(): Promise<number> {
    return (await this.#decodeFrom(Infinity).next()).value as number;
  }

  async *#chunks(start: number, length: number, limit: number): AsyncGenerator<Bytes, void> {
    const end = checkInteger('start', start, 0, Number.MAX_SAFE_INTEGER) + checkLimit('length', length);
    const blocks = this.#decodeFrom(start);
    let at = start;
    do {
      const { done, value } = await blocks.next();
      if (done && value < start)
        throw new RangeError(
          `The range starts at ${start}, past the end of the content, which has ${value} bytes.`,
        );
      if (done) return;
      const chunk = value.content.slice(at - value.offset, end - value.offset);
      at += chunk.length;
      if (at - start > limit) throw overLimit(0, 'The range', limit);
      if (chunk.length > 0) yield chunk;
    } while (at < end);
  }

  async *#decodeFrom(start: number): AsyncGenerator<DecodedBlock, number> {
    const last = this.#lastBlock;
    const isAtHand = last && last.offset <= start && start < last.offset + last.content.length;
    if (isAtHand) yield last;
    const window = new FileWindow(this.#read, this.#ignoresTail);
    this.#file ??= await this.#open(window);
    const blocks = this.#file.decodeFrom(isAtHand ? last.offset + last.content.length : start, window);
    for (;;) {
      const { done, value } = await blocks.next();
      if (done) return value;
      this.#lastBlock = value;
      yield value;
    }
  }

  async #open(window: FileWindow): Promise<BlockFile> {
    const start = await window.peek(0, SIGNATURE_LENGTH);
    if (start.length === 0) throw truncated(0, 'a header');
    const format = recognize(start)?.name;
    if (format === 'huf') return new HufFile();
    if (format !== 'gzip') throw wrongFormat(start, 0, ['huf', 'gzip'], '.huf or gzip');
    const index = this.#index;
    if (!(index && isGzipIndex(index)) && (await isBgzf(window)))
      return new BgzfFile(index && new CheckedIndex(index));
    return new GzipFile(index && new GzipIndex(index));
  }
}

/**
 * The `length` bytes from `start` of the content of a `.huf` or gzip file, or fewer if it ends first. Only
 * the blocks that hold them are decoded; in ordinary gzip, all from the start or from a point of the `index`.
 * For several ranges of one file, use a `RangeReader`.
 *
 * @example
 * console.log(new TextDecoder().decode(await decompressRange(gzip('hello'), 1, 3))); // => ell
 *
 * @throws {RangeError} if `start` is past the end.
 * @throws {HuffkitError} for bad data, or more output than `maxOutputLength`.
 */
export async function decompressRange(
  source: RangeSource,
  start: number,
  length: number,
  options?: RangeOptions,
): Promise<Bytes> {
  return new RangeReader(source, options).read(start, length);
}
