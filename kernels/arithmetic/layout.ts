// The kernel's buffers.
import { GUARD_SIZE } from '../shared/guard';

const BLOCK_SIZE: i32 = 1 << 20;
/** The encoder looks at its size between bytes. Eight decisions write at most a digit each; so does the end. */
const OVERSHOOT: i32 = (8 + 1) * 4;

export const PLAIN_SIZE: i32 = BLOCK_SIZE;
export const PACKED_SIZE: i32 = BLOCK_SIZE + OVERSHOOT;

export const PLAIN = memory.data(PLAIN_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;
export const PACKED = memory.data(PACKED_SIZE + 2 * GUARD_SIZE, 64) + GUARD_SIZE;
