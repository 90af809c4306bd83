import { checkChoice } from './arguments.ts';
import { type Data, dataToBytes, splitOffHalfCharacter } from './bytes.ts';
import { Codec } from './codec.ts';
import { NEEDS_INPUT, type Steps } from './input.ts';

/**
 * `sync` makes all input so far decodable from the output so far. `full` also forgets that input, so
 * what follows does not depend on it.
 */
export type FlushMode = 'sync' | 'full';

/** What ends a piece of input: its size, a flush, or the end of the input. */
export type Boundary = 'size' | FlushMode | 'end';

export interface Piece {
  length: number;
  boundary: Boundary;
}

export function checkFlushMode(name: string, mode: unknown): FlushMode {
  return checkChoice(name, mode, ['sync', 'full'] as const);
}

/** A codec that compresses. It also takes strings, as UTF-8, and can be flushed. */
export abstract class Encoder extends Codec<Data> {
  readonly #flushes: { position: number; mode: FlushMode }[] = [];
  #nextFlush = 0;
  #heldSurrogate = '';

  override push(chunk: Data): this {
    if (typeof chunk !== 'string') {
      this.#releaseSurrogate();
      return super.push(chunk);
    }
    const [whole, half] = splitOffHalfCharacter(this.#heldSurrogate + chunk);
    super.push(whole);
    this.#heldSurrogate = half;
    return this;
  }

  /** Makes everything pushed so far decodable from what can now be pulled. It costs a few bytes. */
  flush(mode: FlushMode = 'sync'): this {
    checkFlushMode('mode', mode);
    if (this.input.ended) throw new TypeError('flush() was called after end()');
    this.#flushes.push({ position: this.input.position + this.input.length, mode });
    return this;
  }

  override end(): this {
    this.#releaseSurrogate();
    return super.end();
  }

  /**
   * Waits for the next piece of input, of at most `size` bytes, which the caller then consumes.
   * Where pieces end depends on the data and the flushes alone, never on how it was chunked.
   * @internal
   */
  protected *nextPiece(size: number): Steps<Piece> {
    const { input } = this;
    for (;;) {
      const flush = this.#flushes[this.#nextFlush];
      if (flush && flush.position - input.position <= size) {
        if (++this.#nextFlush === this.#flushes.length) this.#flushes.length = this.#nextFlush = 0;
        return { length: flush.position - input.position, boundary: flush.mode };
      }
      // A piece of exactly `size` must wait: a flush or the end may still come right after it.
      if (input.length > size) return { length: size, boundary: 'size' };
      if (input.ended) return { length: input.length, boundary: 'end' };
      // After a flush, a stream may be idle for long.
      input.release();
      yield NEEDS_INPUT;
    }
  }

  /** @internal */
  protected override toBytes(chunk: Data, name: string): Uint8Array {
    return dataToBytes(chunk, name);
  }

  #releaseSurrogate(): void {
    if (this.#heldSurrogate) super.push(this.#heldSurrogate);
    this.#heldSurrogate = '';
  }
}
