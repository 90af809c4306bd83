import { checkInteger, refuseOption } from '../../core/arguments.ts';
import { type Bytes, bigEndian, type Data } from '../../core/bytes.ts';
import { Encoder, type EncoderOptions, type Framing } from '../../core/codec/encoder.ts';
import { encoderToWebStream, type FlushRequest, type StreamPair } from '../../core/codec/web-stream.ts';
import { checkCall } from '../common/calls.ts';
import { bitsAt } from './bit-reader.ts';
import { bzip2Coding } from './coding.ts';
import { CRC_BITS, combineCrc, END_MAGIC, MAGIC_BITS, MAX_BLOCK_SIZE, SIGNATURE, ZERO } from './format.ts';

/** The options of `bzip2`, in every form. */
export interface Bzip2Options extends EncoderOptions {
  /** In units of 100 kB, from 1 to 9. By default 9, which is the smallest and hardly slower. */
  blockSize?: number;
  /** Another name for `blockSize`. */
  level?: number;
}

function bzip2Framing(blockSize: number): Framing {
  let crc = 0;
  return {
    write(output, [block], length, boundary) {
      if (output.position === 0) output.write([...SIGNATURE, ZERO + blockSize]);
      if (length > 0) {
        crc = combineCrc(crc, bitsAt(block, MAGIC_BITS, CRC_BITS));
        output.write(block);
      }
      if (boundary === 'end') output.write([...bigEndian(END_MAGIC, 6), ...bigEndian(crc, 4)]);
    },
  };
}

/** Compresses to bzip2 a chunk at a time. A flush ends a block. */
export class Bzip2 extends Encoder {
  constructor(options?: Bzip2Options);
  constructor(options: Bzip2Options = {}, callback?: unknown) {
    checkCall(options, callback);
    const { level, blockSize = level ?? MAX_BLOCK_SIZE } = options;
    checkInteger(blockSize === level ? 'level' : 'blockSize', blockSize, 1, MAX_BLOCK_SIZE);
    if (level !== undefined && level !== blockSize)
      throw new RangeError('level and blockSize must not differ');
    for (const name of ['dictionary', 'header', 'filename', 'mtime', 'strategy'])
      refuseOption(options, name, 'bzip2 has no such thing');
    super(options, bzip2Coding(blockSize), bzip2Framing(blockSize));
  }

  /** @internal */
  override checkChangeable(): never {
    throw new TypeError("params cannot be used here. A bzip2 stream's header fixes its block size");
  }
}

/**
 * Compresses `data` to one bzip2 stream.
 *
 * @example
 * console.log(bunzip2(bzip2('banana')).length); // => 6
 *
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function bzip2(data: Data, options?: Bzip2Options): Bytes;
export function bzip2(data: Data, options?: Bzip2Options, callback?: unknown): Bytes {
  checkCall(options, callback, 'bzip2');
  return new Bzip2(options).whole(data);
}

/** A web stream that compresses to bzip2. */
export function bzip2Stream(options?: Bzip2Options): StreamPair<Data | FlushRequest> {
  return encoderToWebStream(new Bzip2(options));
}
