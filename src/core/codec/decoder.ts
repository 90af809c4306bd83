import { checkChoice } from '../arguments.ts';
import type { Binary, Bytes } from '../bytes.ts';
import { type ErrorCode, HuffkitError, remediable } from '../errors.ts';
import { Codec, type CodecOptions } from './codec.ts';
import { type FlushMode, readFlush } from './flush.ts';
import type { Reader } from './format.ts';
import type { Input, Steps } from './input.ts';

/** What every decoder takes. */
export interface DecoderOptions extends CodecOptions {
  /** What to do about bytes after the end, other than zeros and white space. By default `'error'`. */
  trailing?: 'error' | 'ignore';
  /** What to do if the input lacks its end. `'ignore'` gives what it holds, which no checksum may cover. By default `'error'`. */
  truncated?: 'error' | 'ignore';
  /** node:zlib's way to ignore that: any flush mode but `Z_FINISH`. */
  finishFlush?: FlushMode | number;
  /** node:zlib's way to set `trailing`. */
  rejectGarbageAfterEnd?: boolean;
}

/** The default `maxOutputLength` of a call that holds its whole result in memory. */
export const ONE_SHOT_LIMIT = 0x4000_0000;

/** A codec that decompresses, with the limits that all formats share. */
export abstract class Decoder extends Codec {
  readonly #hasOwnLimit: boolean;
  readonly #ignoresTrailing: boolean;
  readonly #ignoresTruncation: boolean;
  readonly #reader: Reader;
  #end: number | undefined;

  /** @internal */
  constructor(options: DecoderOptions, reader: Reader) {
    super(options);
    const { trailing, truncated, finishFlush, rejectGarbageAfterEnd } = options;
    const ignores = (name: string, action: unknown, byDefault: boolean): boolean =>
      action === undefined ? byDefault : checkChoice(name, action, ['error', 'ignore']) === 'ignore';
    const mayBeCut = finishFlush !== undefined && readFlush('finishFlush', finishFlush) !== 'end';
    this.#hasOwnLimit = options.maxOutputLength !== undefined;
    this.#ignoresTrailing = ignores('trailing', trailing, rejectGarbageAfterEnd === false);
    this.#ignoresTruncation = ignores('truncated', truncated, mayBeCut);
    this.#reader = reader;
  }

  /**
   * Like `whole`, and also says where the compressed data ends.
   * @internal
   */
  wholeDetailed(data: Binary): { data: Bytes; bytesRead: number } {
    return { data: this.whole(data), bytesRead: this.bytesRead };
  }

  /** How many bytes of input were consumed, not counting any that trail the compressed data. */
  override get bytesRead(): number {
    return this.#end ?? this.input.position;
  }

  /** @internal */
  protected *run(): Steps {
    const { input } = this;
    try {
      yield* this.#reader.read(input, this.output, this.threads);
    } catch (error) {
      if (!(error instanceof HuffkitError) || error.code !== 'TRUNCATED') throw error;
      if (!this.#ignoresTruncation)
        throw remediable<ErrorCode>(error.code, error.reason, error.offset, error.message, 'truncated');
      input.skip(input.length);
    }
    this.#end = input.position;
    if (!this.#ignoresTrailing) yield* skipPadding(input);
  }

  /** @internal */
  protected override expectWhole(data: Uint8Array): number {
    if (!this.#hasOwnLimit) this.output.limit = ONE_SHOT_LIMIT;
    // Otherwise the last bytes may be anything.
    const endsRight = !this.#ignoresTrailing && !this.#ignoresTruncation;
    return Math.min((endsRight && this.#reader.claimedLength?.(data)) || 0, ONE_SHOT_LIMIT);
  }
}

/** Tapes, block devices and editors add zeros and white space to a file. */
function isPadding(byte: number): boolean {
  return byte === 0 || byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function* skipPadding(input: Input): Steps {
  while (yield* input.wait(1)) {
    while (input.length > 0 && isPadding(input.at(0))) input.skip(1);
    if (input.length === 0) continue;
    const problem = `Other data follows the end of the compressed data, at byte ${input.position}.`;
    throw remediable('TRAILING_DATA', 'trailing_data', input.position, problem, 'trailing');
  }
}
