/** Copies bytes, adding `change` to each. Raw bytes are stored plus one: src/formats/huf/format/block.ts says why. */
export function copyShifted(out: usize, at: usize, length: u32, change: i8): void {
  const end = at + length;
  for (; at + 16 <= end; at += 16, out += 16) v128.store(out, i8x16.add(v128.load(at), i8x16.splat(change)));
  for (; at < end; at++, out++) store<u8>(out, load<u8>(at) + change);
}
