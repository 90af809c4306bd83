// Whether a short match is worth taking depends on what its bytes would cost as literals.
import { log2, ONE_BIT } from '../shared/entropy';

const SAMPLE_SIZE: u32 = 2048;
/** A byte is in common use if a sample has it this often. */
const COMMON_FROM: u32 = 3;
/** For input too short to sample. */
const USUAL_COST: u32 = 6 * 4;
const SAMPLE_COUNTS = memory.data(256 * 2, 16);

/** About what a literal costs here, in quarters of a bit: the logarithm of how many bytes are in common use. */
export function literalCost(start: usize, end: usize): u32 {
  if (end - start < SAMPLE_SIZE) return USUAL_COST;
  memory.fill(SAMPLE_COUNTS, 0, 256 * 2);
  let common: u32 = 0;
  for (let at = start, stride = ((end - start) / SAMPLE_SIZE) | 1; at < end; at += stride) {
    const counter = SAMPLE_COUNTS + ((<usize>load<u8>(at)) << 1);
    store<u16>(counter, load<u16>(counter) + 1);
    common += u32(load<u16>(counter) === COMMON_FROM);
  }
  return (log2(max(common, 2)) * 4) / ONE_BIT;
}
