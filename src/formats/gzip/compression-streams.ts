// The two interfaces of the WHATWG Compression standard, https://compression.spec.whatwg.org/.

import { checkOptions, describeValue, refuseOption } from '../../core/arguments.ts';
import type { Bytes } from '../../core/bytes.ts';
import type { Codec } from '../../core/codec/codec.ts';
import { type StreamPair, toStandardStream } from '../../core/codec/web-stream.ts';
import { Deflate, type DeflateOptions, DeflateRaw } from './deflate.ts';
import { askedFraming, type FramingOptions } from './framing-options.ts';
import type { GunzipOptions } from './gunzip.ts';
import { Gzip, type GzipOptions } from './gzip.ts';
import type { InflateOptions } from './inflate.ts';
import { type StandardFormat, StrictDecoder } from './strict-decoder.ts';

/**
 * `'deflate'` is the zlib format, as in HTTP. The formats of the host's own class are in the type so that ours
 * fit where that is expected, but any other than these three is a `TypeError`.
 */
export type CompressionFormat =
  | 'deflate'
  | 'deflate-raw'
  | 'gzip'
  | (typeof globalThis extends { CompressionStream: new (format: infer Format) => unknown } ? Format : never);

type Chunk = ArrayBufferView | ArrayBuffer;

/** A second argument, which the standard does not have. */
export interface CompressionStreamOptions extends GzipOptions, DeflateOptions {
  /** zip.js passes it. It has no effect. */
  chunkSize?: number;
}

/** A second argument, which the standard does not have. */
export interface DecompressionStreamOptions extends GunzipOptions, InflateOptions {
  /** zip.js passes it. It has no effect. */
  chunkSize?: number;
}

export interface CompressionStream extends StreamPair<ArrayBufferView | ArrayBuffer> {}
export interface DecompressionStream extends StreamPair<ArrayBufferView | ArrayBuffer> {}

/** As Web IDL converts an enumeration: to a string first. */
function readFormat(value: unknown): StandardFormat {
  const format = `${value}`;
  if (format === 'gzip' || format === 'deflate' || format === 'deflate-raw') return format;
  const note = format === 'brotli' ? '; huffkit has no Brotli' : '';
  throw new TypeError(
    `format must be "gzip", "deflate" or "deflate-raw", not ${describeValue(format)}${note}`,
  );
}

/** Other libraries choose the framing by options. Here the format does, so they may only agree with it. */
function checkFraming(format: StandardFormat, options: FramingOptions): void {
  refuseOption(options, 'deflate64', 'huffkit has no Deflate64');
  const asked = askedFraming(options);
  if (!asked || (asked === 'raw' ? 'deflate-raw' : asked) === format) return;
  throw new TypeError(
    `The option raw, gzip or windowBits asks for another format than "${format}". Only the first argument sets it`,
  );
}

/** The length of an ArrayBuffer of any realm. Its getter refuses all else, shared buffers included. */
function lengthOfBuffer(buffer: unknown): number | undefined {
  try {
    return Reflect.get(ArrayBuffer.prototype, 'byteLength', buffer);
  } catch {
    return undefined;
  }
}

/**
 * As Web IDL converts a `BufferSource`: of fixed length and not shared, and empty if it is detached.
 * It is copied, since the standard is done with a chunk at once and we work in turns.
 */
function copyChunk(chunk: Chunk): Uint8Array {
  const isView = ArrayBuffer.isView(chunk);
  const buffer = (isView ? chunk.buffer : chunk) as ArrayBuffer & { resizable?: boolean };
  const length = lengthOfBuffer(buffer);
  if (length === undefined || buffer.resizable) {
    const given = length === undefined ? describeValue(buffer) : 'a resizable one';
    throw new TypeError(`chunk must be an ArrayBuffer or a view of one, not ${given}`);
  }
  if (length === 0) return new Uint8Array(0);
  return new Uint8Array(buffer, isView ? chunk.byteOffset : 0, chunk.byteLength).slice();
}

/** A class with the properties that Web IDL gives an interface. Each call has a brand of its own. */
function defineInterface<Options extends object>(
  name: string,
  open: (format: StandardFormat, options: Options) => Codec<Uint8Array>,
  room: number,
): { prototype: StreamPair<Chunk>; new (format: unknown, options?: Options): StreamPair<Chunk> } {
  class Interface {
    readonly #pair: StreamPair<Chunk>;

    // The default keeps `length` at 1.
    constructor(format: unknown, options: Options | null = null) {
      const known = readFormat(format);
      const given = options ?? {};
      checkOptions(given);
      checkFraming(known, given);
      this.#pair = toStandardStream(open(known, given as Options), copyChunk, room);
    }

    get readable(): ReadableStream<Bytes> {
      return this.#pair.readable;
    }

    get writable(): WritableStream<Chunk> {
      return this.#pair.writable;
    }
  }
  Object.defineProperties(Interface.prototype, {
    readable: { enumerable: true },
    writable: { enumerable: true },
    [Symbol.toStringTag]: { value: name, configurable: true },
  });
  return Object.defineProperty(Interface, 'name', { value: name });
}

function openEncoder(format: StandardFormat, options: CompressionStreamOptions): Codec<Uint8Array> {
  if (format === 'gzip') return new Gzip(options);
  return format === 'deflate' ? new Deflate(options) : new DeflateRaw(options);
}

/** The standard's `CompressionStream`, with the options of `gzip` and `deflate` as a second argument. */
export const CompressionStream: {
  prototype: CompressionStream;
  new (format: CompressionFormat, options?: CompressionStreamOptions): CompressionStream;
} = /* @__PURE__ */ defineInterface(
  'CompressionStream',
  openEncoder,
  // The output of a chunk is hardly larger than the chunk, so all of it may wait for the reader.
  Infinity,
);

/** The standard queues all the output of a chunk, which may be a thousand times its size. We stop at this. */
const MOST_QUEUED = 0x40_0000;

/**
 * The standard's `DecompressionStream`, with the options of `gunzip` and `inflate` as a second argument. Bad data
 * errors it with a `TypeError`, whose `cause` is the `HuffkitError`.
 */
export const DecompressionStream: {
  prototype: DecompressionStream;
  new (format: CompressionFormat, options?: DecompressionStreamOptions): DecompressionStream;
} = /* @__PURE__ */ defineInterface(
  'DecompressionStream',
  (format, options) => new StrictDecoder(format, options),
  MOST_QUEUED,
);
