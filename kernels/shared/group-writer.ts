// Writes groups of codewords, lowest bit first. It multiplies by a power of two where one would shift:
// V8 leaves x86 only a shift by one fixed register, which on Intel's cores costs three operations.

/** Lengths and positions count in units of 1 / BIT bits, so that a length is the offset of its scale. */
export const BIT: u32 = 8;
const BYTE: u32 = 8 * BIT;
/** What fits in a 64-bit word beside the seven bits that may be left over. */
export const GROUP_BITS: u32 = 56;

const SCALES = memory.data((GROUP_BITS + 1) * BIT, 64);

function listScales(): void {
  for (let bits: u32 = 0; bits <= GROUP_BITS; bits++) store<u64>(bits * BIT, (<u64>1) << bits, SCALES);
}
listScales();

/** What moves bits up by `length`. @inline */
export function scaleFor(length: u32): u64 {
  return load<u64>(length, SCALES);
}

/** The position of a new stream at the address `out`. @inline */
export function startAt(out: usize): u32 {
  store<u8>(out, 0);
  return out * BYTE;
}

/** Writes a group, and zeros after it. The bits before it in its first byte are read back. @inline */
export function append(position: u32, group: u64, length: u32): u32 {
  const out = position / BYTE;
  store<u64>(out, group * scaleFor(position % BYTE) + load<u8>(out));
  return position + length;
}

/** The address after the last byte that has bits. @inline */
export function endOf(position: u32): usize {
  return (position + BYTE - 1) / BYTE;
}
