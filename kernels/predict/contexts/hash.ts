const MULTIPLIER: u32 = 0x9e3779b1;

/** Folds `value` into `hash`. @inline */
export function mix(hash: u32, value: u32): u32 {
  const product = (hash + value + 1) * MULTIPLIER;
  return product ^ (product >> 15);
}
