// Reading bits, lowest first, by their address: eight times the byte's address, plus the bit's place.

/** At least 57 bits, from the bit address `position` on. @inline */
export function peekBits(position: u32): u64 {
  return load<u64>(position >> 3) >> (position & 7);
}

/** @inline */
export function lowBits(bits: u32, count: u32): u32 {
  return bits & ~(-1 << count);
}
