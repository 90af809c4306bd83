import { readUint16 } from '../../../core/bytes.ts';
import { lazyKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/huffman.ts';
import { type BlockExports, encodeIn, type Method } from './method.ts';

interface Exports extends BlockExports {
  LENGTHS: number;
  readLengthTable(at: number): number;
  updateCrc32(crc: number, at: number, length: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/** By the result of `decodeBlock`, from 1. */
const FAULTS = [
  'its segments do not add up to its size',
  'its code lengths are not those of a full prefix code',
  'a stream of codewords does not end where it should',
];

/** Static Huffman coding of bytes, with a new code wherever their statistics change. */
export const huffman: Method<'huffman'> = {
  name: 'huffman',
  id: 0,
  blockSize: 262_144,
  workload: { speed: 800, taskLength: 2_097_152, worthwhile: 8_388_608 },

  encode: (content) => encodeIn(kernel(), content),

  decode(payload, length) {
    const { exports, bytes } = kernel();
    const plain = exports.PLAIN;
    bytes.set(payload, exports.PACKED);
    const result = exports.decodeBlock(payload.length, length);
    return result === 0 ? bytes.subarray(plain, plain + length) : { fault: FAULTS[result - 1] };
  },

  checksum(crc, length) {
    const { exports } = kernel();
    return exports.updateCrc32(crc, exports.PLAIN, length) >>> 0;
  },
};

export interface Segment {
  type: 'raw' | 'run' | 'coded';
  /** Of its content. */
  length: number;
  /** For a coded segment: the length of each byte's codeword, or 0. */
  codeLengths?: Uint8Array;
}

const DESCRIPTOR_SIZE = 3;
/** By a segment's type. */
const STREAM_COUNTS = [0, 0, 1, 6];

/** The segments of a payload that was decoded, and so is known to be valid. */
export function listSegments(payload: Uint8Array): Segment[] {
  const { exports, bytes } = kernel();
  bytes.set(payload, exports.PACKED);
  const segments: Segment[] = [];
  for (let at = exports.PACKED; at < exports.PACKED + payload.length; ) {
    const type = bytes[at] & 3;
    const length = ((readUint16(bytes, at) | (bytes[at + 2] << 16)) >> 2) + 1;
    at += DESCRIPTOR_SIZE;
    if (STREAM_COUNTS[type] === 0) {
      segments.push({ type: type === 0 ? 'raw' : 'run', length });
      at += type === 0 ? length : 1;
      continue;
    }
    const sizes = exports.readLengthTable(at);
    segments.push({
      type: 'coded',
      length,
      codeLengths: bytes.slice(exports.LENGTHS, exports.LENGTHS + 256),
    });
    at = sizes;
    for (let stream = 0; stream < STREAM_COUNTS[type]; stream++)
      at += 2 + readUint16(bytes, sizes + 2 * stream);
  }
  return segments;
}
