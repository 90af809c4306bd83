// In the text, four equal bytes are followed by the count of further ones.
import { bytesBeforeRun, updateCrc } from '../shared/bzip2';
import { COLUMN, CRC, EXPANDED, LENGTH, OUTPUT, OUTPUT_SIZE } from './layout';

export function rewind(): void {
  store<u32>(EXPANDED, 0);
}

/** Fills OUTPUT with more of the content, and returns how much, or -1 if the last run lacks its count. */
export function expand(wantsCrc: bool): i32 {
  const end = COLUMN + load<u32>(LENGTH);
  let at = COLUMN + load<u32>(EXPANDED);
  let out = OUTPUT;
  while (at < end && out < OUTPUT + OUTPUT_SIZE) {
    v128.store(out, v128.load(at));
    const plain = bytesBeforeRun(at);
    if (plain === 16 || at + plain + 4 > end) {
      const rest = min(<u32>(end - at), 16);
      at += rest;
      out += rest;
    } else {
      at += plain + 5;
      if (at > end) return -1;
      const repeated = v128.load8_splat(at - 2);
      const runEnd = out + plain + 4 + load<u8>(at - 1);
      for (out += plain; out < runEnd; out += 16) v128.store(out, repeated);
      out = runEnd;
    }
  }
  store<u32>(EXPANDED, at - COLUMN);
  if (wantsCrc) store<u32>(CRC, updateCrc(load<u32>(CRC), OUTPUT, out));
  return <i32>(out - OUTPUT);
}
