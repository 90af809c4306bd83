// From Huffman codewords to the last column. It can stop before any symbol, when the input runs out.
import { GROUP_SIZE, MAX_ALPHABET, moveFar, moveNear, prepareTables } from '../shared/bzip2';
import {
  BAD_CODEWORD,
  BITS_READ,
  CODE_SIZE,
  CODES,
  COLUMN,
  COUNTS,
  DONE,
  END_SYMBOL,
  FIRSTS,
  GROUP,
  GROUP_COUNT,
  INPUT_END,
  LEFT_IN_GROUP,
  LENGTH,
  LENGTHS,
  LIMITS,
  LIST,
  LONGEST,
  MAX_LENGTH,
  NO_SELECTOR,
  OUT_OF_INPUT,
  RUN_DIGITS,
  SELECTORS,
  SORTED,
  STATE,
  TABLE_BITS,
  TOO_LONG,
} from './layout';

/** An entry is `symbol << SYMBOL_SHIFT | length`, or 0 for a long codeword. */
const SYMBOL_SHIFT: u32 = 6;
const LENGTH_MASK: u32 = (1 << SYMBOL_SHIFT) - 1;

/** The format does not ask for a full prefix code. Codewords are given out in canonical order while any are left. */
function buildCode(lengths: usize, alphabetSize: u32, code: usize): void {
  memory.fill(code, 0, LIMITS);
  let limit: u32 = 0;
  let index: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST; length++) {
    store<u32>(code + (length << 2), index - (limit >> (LONGEST - length)), FIRSTS);
    for (let symbol: u32 = 0; symbol < alphabetSize; symbol++) {
      if (<u32>load<u8>(lengths + symbol) !== length) continue;
      const entry = (symbol << SYMBOL_SHIFT) | length;
      store<u16>(code + (index++ << 1), entry, SORTED);
      const first = limit >> (LONGEST - TABLE_BITS);
      limit += (<u32>1) << (LONGEST - length);
      if (length > TABLE_BITS || limit > (<u32>1) << LONGEST) continue;
      for (let at = first; at < limit >> (LONGEST - TABLE_BITS); at++) store<u16>(code + (at << 1), entry);
    }
    store<u32>(code + (length << 2), limit, LIMITS);
  }
}

/** Starts a block, whose LIST, LENGTHS and SELECTORS the caller has filled. */
export function begin(tableCount: u32, alphabetSize: u32, groupCount: u32, maxLength: u32): void {
  prepareTables();
  memory.fill(STATE, 0, LIST - STATE);
  memory.fill(COUNTS, 0, 1024);
  store<u32>(MAX_LENGTH, maxLength);
  store<u32>(END_SYMBOL, alphabetSize - 1);
  store<u32>(GROUP_COUNT, groupCount);
  store<u32>(LEFT_IN_GROUP, GROUP_SIZE);
  for (let table: u32 = 0; table < tableCount; table++)
    buildCode(LENGTHS + table * MAX_ALPHABET, alphabetSize, CODES + table * CODE_SIZE);
}

/** At least 57 bits, at the top. @inline */
function peek(position: u32): u64 {
  return load<u64>(INPUT_END - 8 - (position >> 3)) << (position & 7);
}

/** @inline */
function findLong(code: usize, bits: u32): u32 {
  let length = TABLE_BITS + 1;
  while (length <= LONGEST && bits >= load<u32>(code + (length << 2), LIMITS)) length++;
  if (length > LONGEST) return 0;
  const index = load<u32>(code + (length << 2), FIRSTS) + (bits >> (LONGEST - length));
  return load<u16>(code + (index << 1), SORTED);
}

/** Decodes from bit `position` of `size` bytes of input, and leaves in BITS_READ where it stopped. */
export function readSymbols(position: u32, size: u32): i32 {
  // Zeros complete a cut codeword in the least way, so one that is unused then is unused whatever follows.
  store<u64>(INPUT_END - size - 8, 0);
  const endSymbol = load<u32>(END_SYMBOL);
  const end = COLUMN + load<u32>(MAX_LENGTH);
  let out = COLUMN + load<u32>(LENGTH);
  let digits = load<u32>(RUN_DIGITS);
  let left = load<u32>(LEFT_IN_GROUP);
  let front = v128.load(LIST);
  let bits = peek(position);
  let result = NO_SELECTOR;
  for (let group = load<u32>(GROUP); group < load<u32>(GROUP_COUNT); group++) {
    store<u32>(GROUP, group);
    const code = CODES + <u32>load<u8>(group, SELECTORS) * CODE_SIZE;
    for (; left !== 0; left--) {
      let entry = <u32>load<u16>(code + ((<u32>(bits >> (64 - TABLE_BITS))) << 1));
      if (entry === 0) {
        entry = findLong(code, <u32>(bits >> (64 - LONGEST)));
        if (entry === 0) return BAD_CODEWORD;
      }
      const length = entry & LENGTH_MASK;
      if (position + length > size << 3) {
        result = OUT_OF_INPUT;
        break;
      }
      // This load does not wait for the look-up.
      bits = peek(position) << length;
      position += length;
      const symbol = entry >> SYMBOL_SHIFT;
      if (symbol === endSymbol) {
        result = DONE;
        break;
      }
      // A digit of a run is taken as place 0, written so many times. No branch could foresee which comes.
      const isDigit = <u32>(<i32>(symbol - 2) >> 31);
      const count = (((symbol + 1) << digits) & isDigit) | (isDigit + 1);
      digits = (digits + 1) & isDigit;
      front = symbol <= 16 ? moveNear(front, (symbol - 1) & ~isDigit) : moveFar(front, LIST, symbol - 1);
      const byte = <u32>i8x16.extract_lane_u(front, 0);
      store<u32>(byte << 2, load<u32>(byte << 2, COUNTS) + count, COUNTS);
      const repeated = i8x16.splat(<i8>byte);
      v128.store(out, repeated);
      if (count > 16) {
        if (out + count > end) return TOO_LONG;
        for (let at = out + 16; at < out + count; at += 16) v128.store(at, repeated);
      }
      out += count;
    }
    if (out > end) return TOO_LONG;
    if (left !== 0) break;
    left = GROUP_SIZE;
  }
  store<u32>(LENGTH, out - COLUMN);
  store<u32>(BITS_READ, position);
  store<u32>(RUN_DIGITS, digits);
  store<u32>(LEFT_IN_GROUP, left);
  v128.store(LIST, front);
  return result;
}
