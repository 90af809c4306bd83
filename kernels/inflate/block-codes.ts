// The codes of a block: the fixed ones, or those that its header spells out (RFC 1951, 3.2.6 and 3.2.7).
import { lowBits, peekBits } from '../shared/bits';
import {
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  LITLEN_SYMBOLS,
  MAX_PRECODE_LENGTH,
  PRECODE_ORDER,
  PRECODE_SYMBOLS,
  REPEAT_PREVIOUS,
  runExtraBits,
  shortestRun,
  writeFixedLengths,
} from '../shared/rfc1951';
import { Cursor, isPastEnd, readBits } from './cursor';
import {
  BAD_DISTANCE_CODE,
  BAD_LITLEN_CODE,
  BAD_PRECODE,
  BAD_RUN,
  DISTANCE_LENGTHS,
  GO_ON,
  LENGTHS,
  LENGTHS_SIZE,
  NO_END_OF_BLOCK,
  OUT_OF_INPUT,
  TOO_MANY_SYMBOLS,
} from './layout';
import {
  BASE_SHIFT,
  bitsOf,
  buildDistanceTable,
  buildLitlenTable,
  buildPrecodeTable,
  PRECODE_TABLE,
} from './tables';

const PRECODE_LENGTHS = memory.data(PRECODE_SYMBOLS);
/** Both lists of lengths as they are sent: as one, so that a run may cross from one to the other. */
const SENT_LENGTHS = memory.data(LENGTHS_SIZE);

export class Tables {
  /** Lets a flood of tiny fixed blocks share one build. */
  static areFixed: bool = false;
  /** The size of the index of the table of pairs, or 0 until that is built. */
  static pairBits: i32 = 0;
}

/** Builds both tables from LENGTHS. */
export function buildTables(): u32 {
  Tables.areFixed = false;
  Tables.pairBits = 0;
  if (!buildLitlenTable()) return BAD_LITLEN_CODE;
  return buildDistanceTable() ? GO_ON : BAD_DISTANCE_CODE;
}

export function useFixedCodes(): void {
  if (Tables.areFixed) return;
  writeFixedLengths(LENGTHS);
  buildTables();
  Tables.areFixed = true;
}

function readCodeLengths(count: u32): u32 {
  for (let index: u32 = 0; index < count; ) {
    const entry = load<u32>(lowBits(<u32>peekBits(Cursor.position), MAX_PRECODE_LENGTH) << 2, PRECODE_TABLE);
    const symbol = entry >> BASE_SHIFT;
    Cursor.position += bitsOf(entry);
    if (symbol < REPEAT_PREVIOUS) {
      store<u8>(index++, symbol, SENT_LENGTHS);
      continue;
    }
    const runEnd = index + shortestRun(symbol) + readBits(runExtraBits(symbol));
    if (runEnd > count || (symbol === REPEAT_PREVIOUS && index === 0)) return BAD_RUN;
    const length = symbol === REPEAT_PREVIOUS ? load<u8>(index - 1, SENT_LENGTHS) : 0;
    while (index < runEnd) store<u8>(index++, length, SENT_LENGTHS);
  }
  return GO_ON;
}

export function readDynamicCodes(): u32 {
  // The precode takes the place of the last block's codes.
  Tables.areFixed = false;
  const litlenCount = readBits(5) + FIRST_LENGTH_SYMBOL;
  const distanceCount = readBits(5) + 1;
  const precodeCount = readBits(4) + 4;
  if (litlenCount > LITLEN_SYMBOLS || distanceCount > DISTANCE_SYMBOLS) return TOO_MANY_SYMBOLS;

  for (let index: u32 = 0; index < PRECODE_SYMBOLS; index++) {
    store<u8>(load<u8>(index, PRECODE_ORDER), readBits(index < precodeCount ? 3 : 0), PRECODE_LENGTHS);
  }
  if (!buildPrecodeTable(PRECODE_LENGTHS)) return BAD_PRECODE;

  const result = readCodeLengths(litlenCount + distanceCount);
  if (isPastEnd()) return OUT_OF_INPUT;
  if (result !== GO_ON) return result;
  if (load<u8>(END_OF_BLOCK, SENT_LENGTHS) === 0) return NO_END_OF_BLOCK;
  memory.fill(LENGTHS, 0, LENGTHS_SIZE);
  memory.copy(LENGTHS, SENT_LENGTHS, litlenCount);
  memory.copy(DISTANCE_LENGTHS, SENT_LENGTHS + litlenCount, distanceCount);
  return buildTables();
}
