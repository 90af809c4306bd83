// All of a block that comes before its symbols.

import type { Steps } from '../../core/codec/input.ts';
import { damaged, type HuffkitError } from '../../core/errors.ts';
import type { Reasons } from '../../core/reasons.ts';
import type { BitReader } from './bit-reader.ts';
import { CRC_BITS, MAGIC_BITS } from './format.ts';

const [MIN_TABLES, MAX_TABLES] = [2, 6];
const LONGEST = 20;
/** Enough for the largest block. A header may list more, which are of no use. */
const MAX_SELECTORS = 18_002;

export interface BlockHeader {
  crc: number;
  /** The encoder flipped some bits of the text before it sorted it. */
  isRandomised: boolean;
  /** Which of the sorted rotations is the text. */
  origin: number;
  /** The bytes that occur, in order. */
  used: number[];
  /** For each group of 50 symbols, its table. */
  selectors: Uint8Array;
  /** For each table, the codeword length of each symbol. */
  tables: Uint8Array[];
}

export const corrupt = (bits: BitReader, reason: Reasons['CORRUPT'], fault: string): HuffkitError =>
  damaged('CORRUPT', reason, bits.input.position, fault);

function* readUsedBytes(bits: BitReader): Steps<number[]> {
  const used: number[] = [];
  const rows = yield* bits.read(16);
  for (let row = 0; row < 16; row++) {
    const columns = rows & (0x8000 >> row) ? yield* bits.read(16) : 0;
    for (let column = 0; column < 16; column++)
      if (columns & (0x8000 >> column)) used.push(16 * row + column);
  }
  if (used.length === 0) throw corrupt(bits, 'block_header', 'A block uses no byte value');
  return used;
}

/** Each is a place in a move-to-front list, in unary. */
function* readSelectors(bits: BitReader, tableCount: number): Steps<Uint8Array> {
  const count = yield* bits.read(15);
  if (count === 0) throw corrupt(bits, 'block_header', 'A block has no selectors');
  const selectors = new Uint8Array(count);
  const list = [0, 1, 2, 3, 4, 5];
  for (let group = 0, place = 0; group < count; ) {
    if (bits.length === 0) yield* bits.require(1);
    if (bits.readBit()) {
      if (++place === tableCount)
        throw corrupt(bits, 'block_header', 'A selector names a table that is not there');
      continue;
    }
    const table = list[place];
    for (; place > 0; place--) list[place] = list[place - 1];
    selectors[group++] = list[0] = table;
  }
  return selectors.subarray(0, MAX_SELECTORS);
}

/** Each follows from the one before, by steps up (10) and down (11) until a 0. */
function* readLengths(bits: BitReader, alphabetSize: number): Steps<Uint8Array> {
  const lengths = new Uint8Array(alphabetSize);
  for (let symbol = 0, length = yield* bits.read(5); symbol < alphabetSize; ) {
    if (length < 1 || length > LONGEST)
      throw corrupt(bits, 'block_header', `A codeword length is not from 1 to ${LONGEST}`);
    // A symbol always follows the last length.
    if (bits.length < 2) yield* bits.require(2);
    if (bits.readBit()) length += bits.readBit() ? -1 : 1;
    else lengths[symbol++] = length;
  }
  return lengths;
}

/** `bits` is at a block's magic number. */
export function* readBlockHeader(bits: BitReader): Steps<BlockHeader> {
  yield* bits.read(MAGIC_BITS);
  const crc = yield* bits.read(CRC_BITS);
  const isRandomised = (yield* bits.read(1)) === 1;
  const origin = yield* bits.read(24);
  const used = yield* readUsedBytes(bits);
  const tableCount = yield* bits.read(3);
  if (tableCount < MIN_TABLES || tableCount > MAX_TABLES)
    throw corrupt(bits, 'block_header', `A block does not have ${MIN_TABLES} to ${MAX_TABLES} tables`);
  const selectors = yield* readSelectors(bits, tableCount);
  const tables: Uint8Array[] = [];
  while (tables.length < tableCount) tables.push(yield* readLengths(bits, used.length + 2));
  return { crc, isRandomised, origin, used, selectors, tables };
}
