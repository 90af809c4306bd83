import { type Data, dataToBytes, splitOffHalfCharacter } from '../bytes.ts';
import type { Workload } from '../tasks/threads.ts';
import { Codec, type CodecOptions } from './codec.ts';
import { type FlushMode, readFlush } from './flush.ts';
import { HAS_OUTPUT, MUST_WAIT, type Steps } from './input.ts';
import type { Output } from './output.ts';

/** What every encoder takes. */
export interface EncoderOptions extends CodecOptions {
  /** Flushes after each chunk. zlib's numbers are taken too. */
  flush?: FlushMode | number;
  /** As in node:zlib: any mode but `Z_FINISH` ends the output with that flush, and leaves the stream unfinished. */
  finishFlush?: FlushMode | number;
}

/** What ends a piece of input: its size, a flush, or the end of the input. */
export type Boundary = 'size' | FlushMode | 'end';

/** Codes the pieces of one stream in turn. It gives the parts of the result, as views that last until its next call. */
export type PieceCoder = (content: Uint8Array, boundary: Boundary) => Uint8Array[];

/** How a format codes its pieces. The name and the settings are all that a worker needs to do the same. */
export interface Coding {
  name: string;
  settings: unknown;
  pieceSize: number;
  /** How much of `content` makes a piece, if that depends on the data. `pieceSize` is then the most. */
  cut?(content: Uint8Array): number;
  /** How much of the content before a piece its coding depends on. */
  historySize: number;
  workload: Workload;
  /** A coder for the pieces from `offset` on, which follow `history`. */
  start(offset: number, history?: Uint8Array): PieceCoder;
}

export interface RunningChecksum {
  name: 'crc32' | 'adler32';
  value: number;
  update(value: number, content: Uint8Array): number;
}

/** What a format writes around its coded pieces. */
export interface Framing {
  /** Of the content. It covers each piece by the time that is written. */
  checksum?: RunningChecksum;
  /** Writes a coded piece that stands for `length` bytes, and whatever goes before and after it. */
  write(output: Output, coded: Uint8Array[], length: number, boundary: Boundary): void;
}

/** An encoder's work, as threads see it. */
export interface Pieces {
  coding: Coding;
  dictionary: Uint8Array | undefined;
  checksum: RunningChecksum | undefined;
  take(size: number): Piece | undefined;
  write(coded: Uint8Array[], length: number, boundary: Boundary): void;
}

interface Piece {
  content: Uint8Array;
  boundary: Boundary;
  isLast: boolean;
}

/** A codec that compresses. It also takes strings, as UTF-8, and can be flushed. */
export abstract class Encoder extends Codec<Data> {
  readonly #flushes: { position: number; mode: FlushMode }[] = [];
  #nextFlush = 0;
  #heldSurrogate = '';
  readonly #pieces: Pieces;
  readonly #afterEach: FlushMode | 'end' | undefined;
  readonly #finish: Boundary;
  #code: PieceCoder;

  /** @internal */
  constructor(options: EncoderOptions, coding: Coding, framing: Framing, dictionary?: Uint8Array) {
    super(options);
    const { flush, finishFlush } = options;
    this.#afterEach = readFlush('flush', flush);
    this.#finish = finishFlush === undefined ? 'end' : (readFlush('finishFlush', finishFlush) ?? 'sync');
    this.#code = coding.start(0, dictionary);
    this.#pieces = {
      coding,
      dictionary,
      checksum: framing.checksum,
      take: (size) => this.#takePiece(size),
      write: (coded, length, boundary) => framing.write(this.output, coded, length, boundary),
    };
  }

  /** @internal */
  override append(chunk: Data): void {
    if (typeof chunk !== 'string') {
      this.#releaseSurrogate();
      super.append(chunk);
      return;
    }
    const [whole, half] = splitOffHalfCharacter(this.#heldSurrogate + chunk);
    super.append(whole);
    this.#heldSurrogate = half;
  }

  /** @internal */
  override endChunk(mode = this.#afterEach): this {
    if (mode === 'end') return this.end();
    if (mode) this.#flushes.push({ position: this.input.position + this.input.length, mode });
    return this;
  }

  /**
   * Makes everything pushed so far decodable from what can now be pulled. It costs a few bytes.
   * zlib's numbers are taken too.
   */
  flush(mode: FlushMode | number = 'sync'): this {
    const known = readFlush('mode', mode);
    if (this.input.ended) throw new TypeError('flush() was called after end()');
    return known ? this.endChunk(known) : this;
  }

  /**
   * Throws if a stream's settings cannot change once it has begun.
   * @internal
   */
  checkChangeable(): void {}

  /**
   * Goes on with the settings of `other`. All before must have been pulled, up to a full flush.
   * @internal
   */
  codeLike(other: Encoder): void {
    this.#pieces.coding = other.#pieces.coding;
    this.#code = this.#pieces.coding.start(this.input.position);
  }

  /** Says that no more input will come. Pull the rest of the output afterwards. */
  override end(): this {
    this.#releaseSurrogate();
    return super.end();
  }

  /** @internal */
  protected run(): Steps<unknown> {
    return this.threads?.encode(this.#pieces) ?? this.#encodeHere();
  }

  /** @internal */
  override toBytes(chunk: Data, name: string): Uint8Array {
    return dataToBytes(chunk, name);
  }

  *#encodeHere(): Steps {
    const { checksum, take, write } = this.#pieces;
    for (;;) {
      const piece = take(this.#pieces.coding.pieceSize);
      if (piece && checksum) checksum.value = checksum.update(checksum.value, piece.content);
      if (piece) write(this.#code(piece.content, piece.boundary), piece.content.length, piece.boundary);
      if (piece?.isLast) return;
      yield piece ? HAS_OUTPUT : MUST_WAIT;
    }
  }

  /**
   * Consumes the next piece of input, of at most `size` bytes, if it is all there.
   * Where pieces end depends on the data and the flushes alone, never on how it was chunked.
   */
  #takePiece(size: number): Piece | undefined {
    const { input } = this;
    const flush = this.#flushes[this.#nextFlush];
    if (flush && flush.position - input.position <= size) {
      const piece = this.#consume(flush.position - input.position, flush.mode);
      if (piece.boundary !== 'size' && ++this.#nextFlush === this.#flushes.length)
        this.#flushes.length = this.#nextFlush = 0;
      return piece;
    }
    // A piece of exactly `size` must wait: a flush or the end may still come right after it.
    if (input.length > size) return this.#consume(size, 'size');
    if (input.ended) return this.#consume(input.length, this.#finish, true);
    // After a flush, a stream may be idle for long.
    input.release();
    return undefined;
  }

  #consume(length: number, boundary: Boundary, isLast = false): Piece {
    const content = this.input.take(this.#pieces.coding.cut?.(this.input.peek(length)) ?? length);
    return content.length < length
      ? { content, boundary: 'size', isLast: false }
      : { content, boundary, isLast };
  }

  #releaseSurrogate(): void {
    if (this.#heldSurrogate) super.append(this.#heldSurrogate);
    this.#heldSurrogate = '';
  }
}
