// A first guess at what a literal costs. Whether a short match is worth taking depends on it, and so does the length of gram.
import { estimateBits } from '../shared/entropy';

const SAMPLE_SIZE: u32 = 1024;
/** Sampling shorter input would show in the time of a small call. */
const LEAST_SAMPLED: u32 = 8 * SAMPLE_SIZE;
/** Fewer bytes than this would seem to have a small alphabet. */
const LEAST_KEPT: u32 = 128;
const USUAL_COST: u32 = 23;
/** So many equal bytes in a row are taken for padding. */
const RUN_LENGTH: u32 = 9;
const SAMPLE_COUNTS = memory.data(256 * 4, 16);

/** In quarters of a bit: the entropy of a sample of the bytes. Runs are left out, as they never become literals. */
export function literalCost(start: usize, end: usize): u32 {
  if (end - start < LEAST_SAMPLED) return USUAL_COST;
  memory.fill(SAMPLE_COUNTS, 0, 256 * 4);
  let kept: u32 = 0;
  for (let at = start, stride = ((end - start) / SAMPLE_SIZE) | 1; at + RUN_LENGTH <= end; at += stride) {
    const counter = SAMPLE_COUNTS + ((<usize>load<u8>(at)) << 2);
    const isKept = u32(((load<u32>(at) ^ load<u32>(at, 1)) | (load<u32>(at, 4) ^ load<u32>(at, 5))) !== 0);
    store<u32>(counter, load<u32>(counter) + isKept);
    kept += isKept;
  }
  return kept < LEAST_KEPT ? USUAL_COST : (4 * estimateBits(SAMPLE_COUNTS, 256, kept, 0)) / kept;
}
