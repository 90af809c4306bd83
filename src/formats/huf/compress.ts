import { describeValue, refuseOption } from '../../core/arguments.ts';
import type { Bytes, Data } from '../../core/bytes.ts';
import { type Coding, Encoder, type EncoderOptions } from '../../core/codec/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { chainWriter } from './format/chain.ts';
import { MemberWriter } from './format/member-writer.ts';
import { type MethodName, methodNamed } from './methods/list.ts';

/** The options of `compress`, in every form. */
export interface CompressOptions extends EncoderOptions {
  /** How to code the data. By default `'huffman'`. */
  method?: MethodName;
  /** Adds this share of Reed–Solomon parity, from 0 to 1, so that damage can be repaired. 0.05 is 5%. */
  parity?: number;
}

/** Whoever gives one of these expects DEFLATE, as from fflate's `compress`. */
const GZIP_OPTIONS = ['raw', 'gzip', 'windowBits', 'strategy', 'dictionary', 'header', 'filename', 'mtime'];

/** In whole percent, rounded up. */
function readParity(parity: unknown = 0): number {
  if (typeof parity !== 'number')
    throw new TypeError(`parity must be a number, not ${describeValue(parity)}`);
  if (!(parity >= 0 && parity <= 1))
    throw new RangeError(`parity must be from 0 to 1 (0.05 is 5%), not ${parity}`);
  // 0.07 × 100 is a little over 7.
  return parity === 0 ? 0 : Math.max(1, Math.ceil(parity * 100 - 1e-9));
}

/** Each piece is a block. */
export function hufCoding(name: MethodName): Coding {
  const method = methodNamed(name);
  const { blockSize: pieceSize, workload } = method;
  const start: Coding['start'] = (offset) => chainWriter(method, offset);
  return { name: 'huf', settings: name, pieceSize, historySize: 0, workload, start };
}

/** Compresses to `.huf` a chunk at a time. */
export class Compressor extends Encoder {
  constructor(options?: CompressOptions);
  constructor(options: CompressOptions = {}, callback?: unknown) {
    checkCall(options, callback);
    if ((options as { level?: unknown }).level !== undefined) {
      throw new TypeError("level is an option of 'huffkit/gzip'. For .huf, choose a method");
    }
    for (const name of GZIP_OPTIONS)
      refuseOption(options, name, "It is an option of 'huffkit/gzip', and this writes .huf");
    const { method = 'huffman', parity } = options;
    super(options, hufCoding(method), new MemberWriter(methodNamed(method), readParity(parity)));
  }
}

/**
 * Compresses `data` to the `.huf` format.
 *
 * @example
 * console.log(decompress(compress('hello', { method: 'predict' })).length); // => 5
 *
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function compress(data: Data, options?: CompressOptions): Bytes;
export function compress(data: Data, options?: CompressOptions, callback?: unknown): Bytes {
  checkCall(options, callback, 'compress');
  return new Compressor(options).whole(data);
}

/** A web stream that compresses to `.huf`. */
export function compressStream(options?: CompressOptions): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Compressor(options));
}
