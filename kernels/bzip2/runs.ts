// Four to 259 equal bytes become four and the count of the others.
import { bytesBeforeRun, prepareTables, updateCrc } from '../shared/bzip2';
import { INPUT, TEXT } from './layout';

const LONGEST_RUN: u32 = 4 + 255;
/** The most that one step adds to the text. */
const STEP: u32 = 15 + 5;

export let textLength: u32 = 0;
export let crc: u32 = 0;

/** Of the first `length` bytes of INPUT. */
export function takeCrc(length: u32): void {
  crc = updateCrc(0, INPUT, INPUT + length);
}

/** Makes a text of at most `room` bytes from the first of `length` bytes of INPUT. Returns how many it took. */
export function shortenRuns(length: u32, room: u32): u32 {
  prepareTables();
  const end = INPUT + length;
  let at = INPUT;
  let out = TEXT;
  while (at < end && out + STEP <= TEXT + room) {
    v128.store(out, v128.load(at));
    const plain = bytesBeforeRun(at);
    if (plain === 16 || at + plain + 4 > end) {
      const rest = min(<u32>(end - at), 16);
      at += rest;
      out += rest;
    } else {
      at += plain;
      const repeated = v128.load8_splat(at);
      const most = min(<u32>(end - at), LONGEST_RUN);
      let run: u32 = 0;
      for (let same: u32 = 16; same === 16 && run < most; run += same)
        same = ctz(i8x16.bitmask(i8x16.ne(v128.load(at + run), repeated)) | 0x10000);
      run = min(run, most);
      v128.store(out + plain, repeated);
      store<u8>(out + plain, run - 4, 4);
      at += run;
      out += plain + 5;
    }
  }
  textLength = <u32>(out - TEXT);
  return <u32>(at - INPUT);
}
