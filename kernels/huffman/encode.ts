// Encodes a block: cuts it where its statistics change, and gives each segment a code of its own.
import { buildCodeLengths } from '../shared/code-lengths';
import { estimateBits } from '../shared/entropy';
import { countBytes, HISTOGRAM_SIZE } from '../shared/histogram';
import { addCounts } from '../shared/vectors';
import { buildEncodingTable, encodeStream } from './encode-stream';
import {
  ALPHABET_SIZE,
  DESCRIPTOR_SIZE,
  KIND_BITS,
  LENGTHS,
  MANY_STREAMS,
  MAX_CODE_LENGTH,
  ONE_STREAM,
  PACKED,
  PLAIN,
  RAW,
  RUN,
  STREAM_COUNT,
  STREAM_SIZE_BYTES,
  shareStart,
} from './layout';
import { writeLengthTable } from './length-table';
import { copyShifted } from './raw';
import { addMissedBytes, sampleBytes } from './sample';

/** Cuts fall on multiples of this. Smaller steps follow the data better but take more estimates. */
const STEP: u32 = 16384;
/** A segment this long is likely to go on, so a sample of the next step is tried first. */
const STEADY_FROM: u32 = 2 * STEP;
/** What a cut must save beyond its table, in bits: each one costs time in both directions. */
const CUT_PENALTY: u32 = 160 * 8;
/** About what one symbol takes in a table of lengths. */
const TABLE_BITS_PER_SYMBOL: u32 = 3;
/** Below this, several streams cost more bytes than their speed is worth. */
const MANY_STREAMS_FROM: u32 = 2048;

const SEGMENT_COUNTS = memory.data(HISTOGRAM_SIZE, 16);
const STEP_COUNTS = memory.data(HISTOGRAM_SIZE, 16);
const JOINED_COUNTS = memory.data(HISTOGRAM_SIZE, 16);

function writeDescriptor(out: usize, kind: u32, length: u32): usize {
  store<u32>(out, ((length - 1) << KIND_BITS) | kind);
  return out + DESCRIPTOR_SIZE;
}

function writeStreams(at: usize, length: u32, streams: u32, sizes: usize): usize {
  let out = sizes + streams * STREAM_SIZE_BYTES;
  for (let index: u32 = 0; index < streams; index++) {
    const end = encodeStream(
      at + shareStart(length, index, streams),
      at + shareStart(length, index + 1, streams),
      out,
    );
    store<u16>(sizes + index * STREAM_SIZE_BYTES, end - out);
    out = end;
  }
  return out;
}

/** Writes the bytes counted in SEGMENT_COUNTS in their shortest form, and returns where that ends. */
function writeSegment(at: usize, length: u32, out: usize): usize {
  const first = <u32>load<u8>(at);
  if (load<u32>(first << 2, SEGMENT_COUNTS) === length) {
    out = writeDescriptor(out, RUN, length);
    store<u8>(out, first);
    return out + 1;
  }

  const bits = buildCodeLengths(SEGMENT_COUNTS, ALPHABET_SIZE, MAX_CODE_LENGTH, LENGTHS);
  const streams = length < MANY_STREAMS_FROM ? 1 : STREAM_COUNT;
  const body = writeDescriptor(out, streams === 1 ? ONE_STREAM : MANY_STREAMS, length);
  const sizes = writeLengthTable(body);
  // Each stream has a size, and at most a byte of padding.
  if (sizes - body + streams * (STREAM_SIZE_BYTES + 1) + (bits >> 3) < length) {
    buildEncodingTable(length, bits);
    return writeStreams(at, length, streams, sizes);
  }

  writeDescriptor(out, RAW, length);
  copyShifted(body, at, length, 1);
  return body + length;
}

function estimateSegment(counts: usize, at: usize, length: u32): u32 {
  const isRun = load<u32>(counts + ((<u32>load<u8>(at)) << 2)) === length;
  return isRun ? 0 : estimateBits(counts, ALPHABET_SIZE, length, TABLE_BITS_PER_SYMBOL);
}

// Estimates of the bits of the segment so far, and of the step after it.
let segmentBits: u32 = 0;
let stepBits: u32 = 0;

/** Adds the step from `at` to `end`, in STEP_COUNTS, to the segment from `start`, unless a cut pays. */
function join(start: usize, at: usize, end: usize): bool {
  addCounts(SEGMENT_COUNTS, STEP_COUNTS, JOINED_COUNTS, HISTOGRAM_SIZE);
  stepBits = estimateSegment(STEP_COUNTS, at, end - at);
  const joinedBits = estimateSegment(JOINED_COUNTS, start, end - start);
  if (joinedBits > segmentBits + stepBits + CUT_PENALTY) return false;
  memory.copy(SEGMENT_COUNTS, JOINED_COUNTS, HISTOGRAM_SIZE);
  segmentBits = joinedBits;
  return true;
}

/** Lengthens the segment from `start` to `at` until a cut pays, and returns where it ends. */
function extendSegment(start: usize, at: usize, end: usize): usize {
  let sampledEnd = start;
  while (at < end) {
    const stepEnd = min(at + STEP, end);
    // A run, which has no bits, must be counted exactly. And only exact counts decide on a cut.
    const maySample = at - start >= STEADY_FROM && stepEnd - at === STEP && segmentBits !== 0;
    if (maySample) sampleBytes(at, stepEnd, STEP_COUNTS);
    if (maySample && join(start, at, stepEnd)) sampledEnd = stepEnd;
    else {
      countBytes(at, stepEnd, STEP_COUNTS);
      if (!join(start, at, stepEnd)) break;
    }
    at = stepEnd;
  }
  if (sampledEnd > start) addMissedBytes(start + STEADY_FROM, sampledEnd, SEGMENT_COUNTS);
  return at;
}

/** Encodes the first `length` bytes of PLAIN into PACKED, and returns their size there. */
export function encodeBlock(length: u32): u32 {
  const end = PLAIN + length;
  let out = PACKED;
  countBytes(PLAIN, min(PLAIN + STEP, end), STEP_COUNTS);
  if (length > STEP) stepBits = estimateSegment(STEP_COUNTS, PLAIN, STEP);
  for (let start = PLAIN; start < end; ) {
    // A segment begins with the step that the last one refused.
    memory.copy(SEGMENT_COUNTS, STEP_COUNTS, HISTOGRAM_SIZE);
    segmentBits = stepBits;
    const cut = extendSegment(start, min(start + STEP, end), end);
    out = writeSegment(start, cut - start, out);
    start = cut;
  }
  return out - PACKED;
}
