/** So many bytes on either side of a kernel's buffers are never used. Tests fill them, to see that they stay untouched. */
export const GUARD_SIZE: i32 = 64;
