// Decodes a block, segment by segment, trusting nothing in it.
import { decodeStreams, setStream } from './decode-streams';
import { buildDecodingTable } from './decoding-table';
import {
  DESCRIPTOR_SIZE,
  KIND_BITS,
  ONE_STREAM,
  PACKED,
  PLAIN,
  RAW,
  RUN,
  STREAM_COUNT,
  STREAM_SIZE_BYTES,
  shareStart,
} from './layout';
import { readLengthTable } from './length-table';
import { copyShifted } from './raw';

// Results. src/formats/huf/methods/huffman.ts words them.
const VALID: u32 = 0;
const BAD_SIZES: u32 = 1;
const BAD_CODE: u32 = 2;
const BAD_STREAM: u32 = 3;

/** Sets up the streams whose sizes are at `sizes`, and returns where the last one ends. */
function locateStreams(sizes: usize, streams: u32, out: usize, length: u32): usize {
  let at = sizes + streams * STREAM_SIZE_BYTES;
  for (let index: u32 = 0; index < streams; index++) {
    const end = at + load<u16>(sizes + index * STREAM_SIZE_BYTES);
    setStream(
      index,
      at,
      end,
      out + shareStart(length, index, streams),
      out + shareStart(length, index + 1, streams),
    );
    at = end;
  }
  return at;
}

/** Decodes the first `size` bytes of PACKED into exactly `blockLength` bytes of PLAIN. */
export function decodeBlock(size: u32, blockLength: u32): u32 {
  const end = PACKED + size;
  const outEnd = PLAIN + blockLength;
  let at = PACKED;
  for (let out = PLAIN; out < outEnd; ) {
    const descriptor = load<u32>(at) & ((1 << (8 * DESCRIPTOR_SIZE)) - 1);
    const kind = descriptor & ((1 << KIND_BITS) - 1);
    const length = (descriptor >> KIND_BITS) + 1;
    at += DESCRIPTOR_SIZE;
    if (at >= end || length > outEnd - out) return BAD_SIZES;

    if (kind === RUN) {
      memory.fill(out, load<u8>(at++), length);
    } else if (kind === RAW) {
      if (length > end - at) return BAD_SIZES;
      copyShifted(out, at, length, -1);
      at += length;
    } else {
      const sizes = readLengthTable(at);
      if (sizes === 0) return BAD_CODE;
      const streams = kind === ONE_STREAM ? 1 : STREAM_COUNT;
      at = locateStreams(sizes, streams, out, length);
      if (at > end) return BAD_SIZES;
      buildDecodingTable();
      if (!decodeStreams(streams)) return BAD_STREAM;
    }
    out += length;
  }
  return at === end ? VALID : BAD_SIZES;
}
