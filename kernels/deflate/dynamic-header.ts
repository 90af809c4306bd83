// The header of a dynamic block, which spells its code lengths in the precode (RFC 1951, 3.2.7).
import { buildCodeLengths } from '../shared/code-lengths';
import { assignCodewords } from '../shared/codewords';
import {
  DISTANCE_SYMBOLS,
  FEW_ZEROS,
  FIRST_LENGTH_SYMBOL,
  LITLEN_SYMBOLS,
  MANY_ZEROS,
  MAX_PRECODE_LENGTH,
  PRECODE_ORDER,
  PRECODE_SYMBOLS,
  REPEAT_PREVIOUS,
  runExtraBits,
  shortestRun,
} from '../shared/rfc1951';
import { writeBits } from './bit-writer';
import { ALL_SYMBOLS, FIRST_DISTANCE } from './counts';

const SENT_LENGTHS = memory.data(ALL_SYMBOLS);
/** The lengths as precode symbols: a byte for the symbol and one for its extra bits. */
const ITEMS = memory.data(ALL_SYMBOLS * 2, 2);
const PRECODE_COUNTS = memory.data(PRECODE_SYMBOLS * 4, 16);
const PRECODE_LENGTHS = memory.data(PRECODE_SYMBOLS);
const PRECODE_CODEWORDS = memory.data(PRECODE_SYMBOLS * 2, 2);

let litlenCount: u32 = 0;
let distanceCount: u32 = 0;
let precodeCount: u32 = 0;
let itemsEnd: usize = 0;
let extraBits: u32 = 0;

/** Like `buildCodeLengths`, but with at least two codewords: some decoders refuse a code that is not full. */
export function buildFullCode(counts: usize, alphabetSize: u32, limit: u32, lengths: usize): u32 {
  const cost = buildCodeLengths(counts, alphabetSize, limit, lengths);
  let used: u32 = 0;
  for (let symbol: u32 = 0; symbol < alphabetSize && used < 2; symbol++)
    used += u32(load<u8>(lengths + symbol) !== 0);
  for (let at = lengths; used < 2; at++) {
    used += u32(load<u8>(at) === 0);
    store<u8>(at, 1);
  }
  return cost;
}

function addItem(symbol: u32, extra: u32): void {
  store<u16>(itemsEnd, symbol | (extra << 8));
  itemsEnd += 2;
  store<u32>(symbol << 2, load<u32>(symbol << 2, PRECODE_COUNTS) + 1, PRECODE_COUNTS);
  extraBits += runExtraBits(symbol);
}

/** Covers what it can of a run with one kind of run symbol, and returns what is left. */
function addRuns(symbol: u32, run: u32): u32 {
  const shortest = shortestRun(symbol);
  while (run >= shortest) {
    let taken = min(run, shortest + (1 << runExtraBits(symbol)) - 1);
    // Better to leave a whole run than one or two singles.
    if (run - taken - 1 < 2) taken = run - 3;
    addItem(symbol, taken - shortest);
    run -= taken;
  }
  return run;
}

function listItems(count: u32): void {
  itemsEnd = ITEMS;
  extraBits = 0;
  memory.fill(PRECODE_COUNTS, 0, PRECODE_SYMBOLS * 4);
  for (let index: u32 = 0; index < count; ) {
    const length = <u32>load<u8>(index, SENT_LENGTHS);
    let run: u32 = 1;
    while (index + run < count && load<u8>(index + run, SENT_LENGTHS) === length) run++;
    index += run;
    if (length !== 0) {
      addItem(length, 0);
      run--;
    }
    if (run >= 3)
      run = length === 0 ? addRuns(FEW_ZEROS, addRuns(MANY_ZEROS, run)) : addRuns(REPEAT_PREVIOUS, run);
    for (; run > 0; run--) addItem(length, 0);
  }
}

function withoutTrailingZeros(lengths: usize, count: u32): u32 {
  while (load<u8>(lengths + count - 1) === 0) count--;
  return count;
}

/** @inline */
function precodeLengthAt(index: u32): u32 {
  return load<u8>(load<u8>(index, PRECODE_ORDER), PRECODE_LENGTHS);
}

/** Works out the header for these lengths, and returns its size in bits. */
export function planHeader(lengths: usize): u32 {
  litlenCount = withoutTrailingZeros(lengths, LITLEN_SYMBOLS);
  distanceCount = withoutTrailingZeros(lengths + FIRST_DISTANCE, DISTANCE_SYMBOLS);
  memory.copy(SENT_LENGTHS, lengths, litlenCount);
  memory.copy(SENT_LENGTHS + litlenCount, lengths + FIRST_DISTANCE, distanceCount);
  listItems(litlenCount + distanceCount);
  const itemBits = buildFullCode(PRECODE_COUNTS, PRECODE_SYMBOLS, MAX_PRECODE_LENGTH, PRECODE_LENGTHS);
  for (precodeCount = PRECODE_SYMBOLS; precodeLengthAt(precodeCount - 1) === 0; ) precodeCount--;
  return 5 + 5 + 4 + 3 * precodeCount + itemBits + extraBits;
}

/** Writes the header that was planned last. */
export function writeHeader(): void {
  writeBits(litlenCount - FIRST_LENGTH_SYMBOL, 5);
  writeBits(distanceCount - 1, 5);
  writeBits(precodeCount - 4, 4);
  for (let index: u32 = 0; index < precodeCount; index++) writeBits(precodeLengthAt(index), 3);
  assignCodewords(PRECODE_LENGTHS, PRECODE_SYMBOLS, PRECODE_CODEWORDS);
  for (let item = ITEMS; item < itemsEnd; item += 2) {
    const symbol = <u32>load<u8>(item);
    const length = <u32>load<u8>(symbol, PRECODE_LENGTHS);
    const codeword = <u32>load<u16>(symbol << 1, PRECODE_CODEWORDS);
    writeBits(codeword | ((<u32>load<u8>(item, 1)) << length), length + runExtraBits(symbol));
  }
}
