// Move-to-front. A byte becomes its place in the list, plus 1; a run of place 0 becomes digits, the symbols 0 and 1.
import { moveFar, moveNear } from '../shared/bzip2';
import { held } from '../shared/vectors';
import { COLUMN, SYMBOLS } from './layout';
import { textLength } from './runs';

/** For each byte, whether it occurs. */
export const IS_USED = memory.data(256, 16);
const LIST = memory.data(256, 16);

export let symbolCount: u32 = 0;
export let alphabetSize: u32 = 0;

function listUsedBytes(length: u32): void {
  memory.fill(IS_USED, 0, 256);
  for (let at: u32 = 0; at < length; at++) store<u8>(load<u8>(at, COLUMN), 1, IS_USED);
  let used: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) if (load<u8>(byte, IS_USED)) store<u8>(used++, byte, LIST);
  alphabetSize = used + 2;
}

/** A run's digits, lowest first, are the bits of one more than its length, without the leading 1. @inline */
function writeRun(out: usize, oneMore: u32, bits: v128): usize {
  const digits: u32 = 31 - clz(oneMore);
  const areSet = i16x8.eq(v128.and(i16x8.splat(<i16>oneMore), bits), bits);
  v128.store(out, i16x8.shr_u(areSet, 15));
  for (let digit: u32 = 8; digit < digits; digit++) store<u16>(out + (digit << 1), (oneMore >> digit) & 1);
  return out + (digits << 1);
}

/** A bit for each of 16 bytes that differs from the one before it. @inline */
function changesAt(at: usize): u64 {
  return <u64>i8x16.bitmask(i8x16.ne(v128.load(at), v128.load(at - 1)));
}

/** It goes from one change of byte to the next, so that no branch asks whether a run goes on. */
export function makeSymbols(): void {
  listUsedBytes(textLength);
  const end = COLUMN + textLength;
  store<u8>(COLUMN - 1, load<u8>(LIST));
  const bits = held(i16x8(1, 2, 4, 8, 16, 32, 64, 128));
  let front = v128.load(LIST);
  let last = COLUMN - 1;
  let out = SYMBOLS;
  for (let start = COLUMN; start < end; start += 64) {
    let changes =
      changesAt(start) |
      (changesAt(start + 16) << 16) |
      (changesAt(start + 32) << 32) |
      (changesAt(start + 48) << 48);
    if (end - start < 64) changes &= ((<u64>1) << (end - start)) - 1;
    for (; changes !== 0; changes &= changes - 1) {
      const at = start + <u32>ctz(changes);
      out = writeRun(out, <u32>(at - last), bits);
      last = at;
      const byte = v128.load8_splat(at);
      let found = <u32>i8x16.bitmask(i8x16.eq(front, byte));
      let index: u32 = 0;
      if (found !== 0) {
        index = ctz(found);
        front = moveNear(front, index);
      } else {
        while (found === 0) {
          index += 16;
          found = i8x16.bitmask(i8x16.eq(v128.load(index, LIST), byte));
        }
        index += ctz(found);
        front = moveFar(front, LIST, index);
      }
      store<u16>(out, index + 1);
      out += 2;
    }
  }
  out = writeRun(out, <u32>(end - last), bits);
  store<u16>(out, alphabetSize - 1);
  symbolCount = (<u32>(out - SYMBOLS) >> 1) + 1;
}
