// Runs one method on some data: how small, how fast each way, and whether the data comes back.

import { checkChoice, checkOptions, checkType } from '../../core/arguments.ts';
import { type Bytes, concatenate, type Data, dataToBytes } from '../../core/bytes.ts';
import type { Codec } from '../../core/codec/codec.ts';
import { Bzip2 } from '../../formats/bzip2/bzip2.ts';
import { bzip2Coding } from '../../formats/bzip2/coding.ts';
import { MAX_BLOCK_SIZE } from '../../formats/bzip2/format.ts';
import { Decompressor } from '../../formats/decompress.ts';
import { deflateWorkload } from '../../formats/gzip/deflater.ts';
import { Gzip } from '../../formats/gzip/gzip.ts';
import { Compressor } from '../../formats/huf/compress.ts';
import { METHOD_NAMES, type MethodName, methodNamed } from '../../formats/huf/methods/list.ts';

const GZIP_CANDIDATES = ['gzip-1', 'gzip-6', 'gzip-9', 'gzip-12'] as const;

/** A `.huf` method, gzip at a level, or bzip2. */
export type Candidate = MethodName | (typeof GZIP_CANDIDATES)[number] | 'bzip2';

/** All that `compare` measures by default. */
export const CANDIDATES: readonly Candidate[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ (METHOD_NAMES as readonly Candidate[]).concat(GZIP_CANDIDATES, 'bzip2'),
);

const gzipLevel = (candidate: Candidate): number => Number(candidate.split('gzip-')[1]);

function encoderFor(candidate: Candidate): Codec {
  if (candidate === 'bzip2') return new Bzip2();
  const level = gzipLevel(candidate);
  return level ? new Gzip({ level }) : new Compressor({ method: candidate as MethodName });
}

function speedOf(candidate: Candidate): number {
  if (candidate === 'bzip2') return bzip2Coding(MAX_BLOCK_SIZE).workload.speed;
  const level = gzipLevel(candidate);
  return (level ? deflateWorkload(level) : methodNamed(candidate).workload).speed;
}

/** The candidates, roughly from the fastest to the slowest. */
export const FASTEST_FIRST: readonly Candidate[] = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ CANDIDATES.toSorted((a, b) => speedOf(b) - speedOf(a)),
);

/** The options of `measure`. */
export interface MeasureOptions {
  /** Told the fraction of the work that is done, rising to 1. Throw from it to stop. */
  onProgress?: (fraction: number) => void;
}

/** What `measure` returns. */
export interface Measurement {
  candidate: Candidate;
  /** Of the whole compressed file, in bytes. */
  size: number;
  /** 0 for empty data. */
  bitsPerByte: number;
  /** Both times are NaN where the clock stands still while code runs, as on Cloudflare. */
  compressSeconds: number;
  decompressSeconds: number;
  /** The file that the candidate wrote. */
  compressed: Bytes;
}

/** Progress is reported after each chunk of this size. */
const CHUNK_SIZE = 1 << 18;

/** An engine compiles a kernel at first use, and again, better, once it has run for a while. */
const WARM_UP = { bytes: 1 << 15, milliseconds: 20, atMost: 1000 };

/** Enough rounds of any data for a clock that counts whole milliseconds to tick. */
const ROUNDS_FOR_A_TICK = 16;

/** Roughly what a round trip takes however short the data. */
const SET_UP_MILLISECONDS = 0.05;

/** One short run is mostly noise, so runs are repeated for this long and the mean of the faster half counts. */
const REPEAT = { milliseconds: 40, atMost: 200 };

/** Browsers round their clocks to as much as a millisecond. A run that seems shorter is not free. */
const SHORTEST_SECONDS = 1e-6;

/**
 * Compresses `data`, decompresses the result, checks it byte for byte, and times both on this thread.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function measure(data: Data, candidate: Candidate, options: MeasureOptions = {}): Measurement {
  const bytes = dataToBytes(data, 'data');
  checkChoice('candidate', candidate, CANDIDATES);
  const newEncoder = () => encoderFor(candidate);
  const newDecoder = () => new Decompressor();
  checkOptions(options);
  const onProgress = checkType('onProgress', options.onProgress, 'function');

  onProgress?.(0);
  const start = performance.now();
  warmUp(newEncoder, newDecoder, bytes.subarray(0, WARM_UP.bytes), speedOf(candidate));
  const hasClock = (): boolean => performance.now() > start;
  const packing = time(newEncoder, bytes, hasClock, (fraction) => onProgress?.(fraction / 2));
  const compressed = concatenate(packing.output);
  const unpacking = time(newDecoder, compressed, hasClock, (fraction) => onProgress?.((1 + fraction) / 2));
  if (!joinsTo(unpacking.output, bytes)) {
    throw new Error(`${candidate} did not give the data back. This is a bug in huffkit; please report it.`);
  }
  onProgress?.(1);
  return {
    candidate,
    size: compressed.length,
    bitsPerByte: bytes.length === 0 ? 0 : (8 * compressed.length) / bytes.length,
    compressSeconds: packing.seconds,
    decompressSeconds: unpacking.seconds,
    compressed,
  };
}

interface Run {
  output: Bytes[];
  seconds: number;
}

/** `speed`, in MB/s, says how much work should have moved the clock. If it has not, waiting is no use. */
function warmUp(newEncoder: () => Codec, newDecoder: () => Codec, bytes: Uint8Array, speed: number): void {
  const usualMilliseconds = SET_UP_MILLISECONDS + (2 * bytes.length) / (1000 * speed);
  const patience = Math.max(ROUNDS_FOR_A_TICK, WARM_UP.milliseconds / usualMilliseconds);
  const start = performance.now();
  for (let round = 1; round <= WARM_UP.atMost; round++) {
    run(newDecoder, concatenate(run(newEncoder, bytes).output));
    const elapsed = performance.now() - start;
    if (elapsed >= WARM_UP.milliseconds || (elapsed === 0 && round >= patience)) return;
  }
}

function time(
  newCodec: () => Codec,
  input: Uint8Array,
  hasClock: () => boolean,
  onProgress: (fraction: number) => void,
): Run {
  const deadline = performance.now() + REPEAT.milliseconds;
  const { output, seconds } = run(newCodec, input, onProgress);
  if (!hasClock()) return { output, seconds: Number.NaN };
  const times = [seconds];
  while (times.length < REPEAT.atMost && performance.now() < deadline)
    times.push(run(newCodec, input).seconds);
  const faster = times.sort((a, b) => a - b).slice(0, Math.ceil(times.length / 2));
  // Under a coarse clock most runs seem to take no time, and the few that meet a tick make up for them.
  return { output, seconds: Math.max(mean(faster) || mean(times), SHORTEST_SECONDS) };
}

function mean(values: number[]): number {
  return values.reduce((sum, each) => sum + each) / values.length;
}

/** The clock stands still while `onProgress` runs. */
function run(newCodec: () => Codec, input: Uint8Array, onProgress?: (fraction: number) => void): Run {
  const output: Bytes[] = [];
  let milliseconds = 0;
  let start = performance.now();
  const codec = newCodec();
  for (let at = 0; at < input.length; at += CHUNK_SIZE) {
    output.push(...codec.push(input.subarray(at, at + CHUNK_SIZE)));
    milliseconds += performance.now() - start;
    onProgress?.(codec.bytesRead / input.length);
    start = performance.now();
  }
  output.push(...codec.end());
  return { output, seconds: (milliseconds + performance.now() - start) / 1000 };
}

function joinsTo(chunks: Uint8Array[], whole: Uint8Array): boolean {
  let at = 0;
  for (const chunk of chunks) {
    for (let index = 0; index < chunk.length; index++) if (chunk[index] !== whole[at++]) return false;
  }
  return at === whole.length;
}
