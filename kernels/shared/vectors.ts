const SLOT = memory.data(16, 16);

/** Keeps a constant in a register. V8 would build it again inside a loop, but it does not move a load. @inline */
export function held(value: v128): v128 {
  v128.store(SLOT, value);
  return v128.load(SLOT);
}

/** The same for a number that V8 would work out again. @inline */
export function heldWord(value: u32): u32 {
  store<u32>(SLOT, value);
  return load<u32>(SLOT);
}

/** Adds two lists of 32-bit counts, `size` bytes long in whole vectors. `sum` may be one of them. */
export function addCounts(first: usize, second: usize, sum: usize, size: usize): void {
  for (let at: usize = 0; at < size; at += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD) v128.store(sum + at, i32x4.add(v128.load(first + at), v128.load(second + at)));
    else store<u32>(sum + at, load<u32>(first + at) + load<u32>(second + at));
  }
}
