// Measures every method, and works out which gets the data across a link soonest.
import { checkChoice, checkInteger, checkOptions, checkType, describeValue } from '../../core/arguments.ts';
import { type Data, dataToBytes } from '../../core/bytes.ts';
import { CANDIDATES, type Candidate, type Measurement, measure } from './measure.ts';

/** The options of `compare`. */
export interface CompareOptions {
  /** The speed of a link, in bits a second. */
  link?: number;
  /** By default all of `CANDIDATES`. */
  candidates?: readonly Candidate[];
  /** If `data` is a sample, the length of the whole. Sizes and times are scaled up to it. */
  fullLength?: number;
  /** Told the fraction of the work that is done, and what is running. Throw from it to stop. */
  onProgress?: (fraction: number, candidate: Candidate) => void;
}

/** One candidate's figures, scaled up to the `length` of the comparison. */
export interface CandidateResult extends Omit<Measurement, 'compressed'> {
  /** On links slower than this, in bits a second, it beats sending the data as it is. 0 if it never does. */
  breakEven: number;
  /** Only with `link`. */
  transferSeconds?: number;
  /** Only with `link`: to compress, then transfer, then decompress. */
  totalSeconds?: number;
}

/** The quickest way to get the data across a link. */
export interface LinkVerdict {
  /** The option `link`. */
  bitsPerSecond: number;
  /** To send the data as it is. */
  uncompressedSeconds: number;
  /** The least total time; or, where the work cannot be timed, the least time to transfer. */
  winner: Candidate | 'uncompressed';
  /** On links faster than this, no candidate beats sending the data as it is. */
  breakEven: number;
}

/** What `compare` returns. */
export interface Comparison {
  /** The bytes that the figures stand for. */
  length: number;
  /** The bytes that were run. If they are fewer than `length`, the figures are estimates. */
  measuredLength: number;
  /** In the order of the candidates. */
  results: CandidateResult[];
  /** Only with the option `link`. */
  link?: LinkVerdict;
}

/**
 * Runs, verifies and times each candidate on `data`.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function compare(data: Data, options: CompareOptions = {}): Comparison {
  const bytes = dataToBytes(data, 'data');
  checkOptions(options);
  const { link, candidates = CANDIDATES, fullLength: length = bytes.length } = options;
  if (link !== undefined) checkLink(link);
  checkCandidates(candidates);
  // Nothing can be scaled up from an empty sample.
  checkInteger('fullLength', length, bytes.length, bytes.length === 0 ? 0 : Number.MAX_SAFE_INTEGER);
  const onProgress = checkType('onProgress', options.onProgress, 'function');

  const scale = length === 0 ? 1 : length / bytes.length;
  const results = candidates.map((candidate, index): CandidateResult => {
    const measured = measure(bytes, candidate, {
      onProgress: (fraction) => onProgress?.((index + fraction) / candidates.length, candidate),
    });
    const size = Math.round(scale * measured.size);
    const compressSeconds = scale * measured.compressSeconds;
    const decompressSeconds = scale * measured.decompressSeconds;
    // At this speed, the bits that are saved take as long to send as the work of saving them.
    const breakEven = size < length ? (8 * (length - size)) / (compressSeconds + decompressSeconds) : 0;
    return {
      candidate,
      size,
      bitsPerByte: measured.bitsPerByte,
      compressSeconds,
      decompressSeconds,
      breakEven,
    };
  });
  const comparison = { length, measuredLength: bytes.length, results };
  return link === undefined ? comparison : overLink(comparison, link);
}

function overLink(comparison: Comparison, bitsPerSecond: number): Comparison {
  const results = comparison.results.map((result) => {
    const transferSeconds = (8 * result.size) / bitsPerSecond;
    const totalSeconds = result.compressSeconds + transferSeconds + result.decompressSeconds;
    return { ...result, transferSeconds, totalSeconds };
  });
  const uncompressedSeconds = (8 * comparison.length) / bitsPerSecond;
  const isTimed = results.every(({ totalSeconds }) => !Number.isNaN(totalSeconds));
  const cost = isTimed ? 'totalSeconds' : 'transferSeconds';
  const best = results.reduce((a, b) => (b[cost] < a[cost] ? b : a));
  const winner = best[cost] < uncompressedSeconds ? best.candidate : 'uncompressed';
  const breakEven = Math.max(...results.map((result) => result.breakEven));
  return { ...comparison, results, link: { bitsPerSecond, uncompressedSeconds, winner, breakEven } };
}

function checkLink(link: unknown): void {
  if (typeof link === 'number' && link > 0 && link < Infinity) return;
  const Refusal = typeof link === 'number' ? RangeError : TypeError;
  throw new Refusal(`link must be a positive number of bits a second, not ${describeValue(link)}`);
}

function checkCandidates(candidates: unknown): void {
  if (!Array.isArray(candidates)) {
    throw new TypeError(`candidates must be an array, not ${describeValue(candidates)}`);
  }
  if (candidates.length === 0) throw new RangeError('candidates must not be empty');
  for (const candidate of candidates) checkChoice('each of candidates', candidate, CANDIDATES);
}
