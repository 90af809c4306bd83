import { checkChoice, checkInteger, checkOptions } from './arguments.ts';
import type { Binary, Bytes } from './bytes.ts';
import { Codec } from './codec.ts';
import { remediable } from './errors.ts';
import type { Reader } from './format.ts';
import type { Input, Steps } from './input.ts';

export interface DecoderOptions {
  /** The most output to allow, in bytes. By default 1 GiB for one-shot calls, and no limit for streams. */
  maxOutputLength?: number;
  /** What to do about bytes after the end, other than zeros and white space. By default `'error'`. */
  trailing?: 'error' | 'ignore';
}

export const ONE_SHOT_LIMIT = 0x4000_0000;

/** A codec that decompresses, with the limits that all formats share. */
export abstract class Decoder extends Codec {
  readonly #hasOwnLimit: boolean;
  readonly #ignoresTrailing: boolean;
  readonly #reader: Reader;
  #end: number | undefined;

  /** @internal */
  constructor(options: DecoderOptions, reader: Reader) {
    super();
    checkOptions(options);
    const { maxOutputLength, trailing = 'error' } = options;
    this.#hasOwnLimit = maxOutputLength !== undefined;
    if (this.#hasOwnLimit && maxOutputLength !== Infinity) {
      this.output.limit = checkInteger('maxOutputLength', maxOutputLength, 0, Number.MAX_SAFE_INTEGER);
    }
    this.#ignoresTrailing = checkChoice('trailing', trailing, ['error', 'ignore']) === 'ignore';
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
    yield* this.#reader.read(this.input, this.output, this.threads);
    this.#end = this.input.position;
    if (!this.#ignoresTrailing) yield* skipPadding(this.input);
  }

  /** @internal */
  override openWhole(data: Binary): Uint8Array {
    if (!this.#hasOwnLimit) this.output.limit = ONE_SHOT_LIMIT;
    return super.openWhole(data);
  }

  /** @internal */
  protected override prepareWhole(): void {
    const hint = this.#ignoresTrailing ? 0 : (this.#reader.claimedLength?.(this.input.peek()) ?? 0);
    this.output.reserve(Math.min(hint, ONE_SHOT_LIMIT));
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
    throw remediable('TRAILING_DATA', input.position, problem, 'trailing');
  }
}
