// The compact form of LENGTHS. Used symbols come in runs: the gap before a run, its size, and each
// length as a difference from the one before, all in Elias's gamma code. It ends when the code is full.
import { peekBits } from '../shared/bits';
import { ALPHABET_SIZE, isZeroPadded, LENGTHS, MAX_CODE_LENGTH } from './layout';

/** What the first length is a difference from. */
const FIRST_GUESS: i32 = 8;
/** A gamma code with more leading zeros stands for a number that no table needs. */
const MAX_ZEROS: u32 = 8;
const FULL_CODE: u32 = 1 << MAX_CODE_LENGTH;

/** The bit address of the next number. */
let position: u32 = 0;

/** As many zeros as `value` has bits below its highest, a one, and those bits. */
function writeGamma(value: u32): void {
  const zeros = 31 - clz(value);
  const bits = (((value ^ (1 << zeros)) << 1) | 1) << zeros;
  const written = <u32>load<u8>(position >> 3) & ((1 << (position & 7)) - 1);
  store<u32>(position >> 3, written | (bits << (position & 7)));
  position += 2 * zeros + 1;
}

/** A number that is too long comes back too large for any use. */
function readGamma(): u32 {
  const bits = <u32>peekBits(position);
  const zeros = min(ctz(bits), MAX_ZEROS + 1);
  position += 2 * zeros + 1;
  return (1 << zeros) | ((bits >> (zeros + 1)) & ((1 << zeros) - 1));
}

/** @inline */
function lengthOf(symbol: u32): i32 {
  return load<u8>(symbol, LENGTHS);
}

/** Writes the table at `at` and returns where it ends. */
export function writeLengthTable(at: usize): usize {
  position = (<u32>at) << 3;
  let previous = FIRST_GUESS;
  let symbol: u32 = 0;
  for (let filled: u32 = 0; filled < FULL_CODE; ) {
    const gapStart = symbol;
    while (lengthOf(symbol) === 0) symbol++;
    let runEnd = symbol;
    while (runEnd < ALPHABET_SIZE && lengthOf(runEnd) !== 0) runEnd++;
    writeGamma(symbol - gapStart + 1);
    writeGamma(runEnd - symbol);
    for (; symbol < runEnd; symbol++) {
      const change = lengthOf(symbol) - previous;
      writeGamma(((change << 1) ^ (change >> 31)) + 1);
      previous += change;
      filled += FULL_CODE >> previous;
    }
  }
  return (position + 7) >> 3;
}

/** Reads the table at `at`. Returns where it ends, or 0 unless it is that of a full prefix code. */
export function readLengthTable(at: usize): usize {
  position = (<u32>at) << 3;
  memory.fill(LENGTHS, 0, ALPHABET_SIZE);
  let length = FIRST_GUESS;
  let symbol: u32 = 0;
  let filled: u32 = 0;
  while (filled < FULL_CODE) {
    const gap = readGamma() - 1;
    if (gap === 0 && symbol !== 0) return 0;
    symbol += gap;
    const runEnd = symbol + readGamma();
    if (runEnd > ALPHABET_SIZE) return 0;
    for (; symbol < runEnd; symbol++) {
      const folded = <i32>readGamma() - 1;
      length += (folded >> 1) ^ -(folded & 1);
      if (length < 1 || length > <i32>MAX_CODE_LENGTH) return 0;
      store<u8>(symbol, length, LENGTHS);
      filled += FULL_CODE >> length;
    }
  }
  return filled === FULL_CODE && isZeroPadded(position) ? (position + 7) >> 3 : 0;
}
