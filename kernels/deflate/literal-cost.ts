// Whether a short match is worth taking depends on what its bytes would cost as literals.
import { estimateBits } from '../shared/entropy';

const SAMPLE_SIZE: u32 = 1024;
/** Sampling shorter input would show in the time of a small call. */
const LEAST_SAMPLED: u32 = 8 * SAMPLE_SIZE;
const USUAL_COST: u32 = 23;
const SAMPLE_COUNTS = memory.data(256 * 4, 16);

/** About what a literal costs here, in quarters of a bit: the entropy of a sample of the bytes. */
export function literalCost(start: usize, end: usize): u32 {
  if (end - start < LEAST_SAMPLED) return USUAL_COST;
  memory.fill(SAMPLE_COUNTS, 0, 256 * 4);
  const stride = ((end - start) / SAMPLE_SIZE - 1) | 1;
  for (let count: u32 = 0; count < SAMPLE_SIZE; count++, start += stride) {
    const counter = SAMPLE_COUNTS + ((<usize>load<u8>(start)) << 2);
    store<u32>(counter, load<u32>(counter) + 1);
  }
  return (4 * estimateBits(SAMPLE_COUNTS, 256, SAMPLE_SIZE, 0)) / SAMPLE_SIZE;
}
