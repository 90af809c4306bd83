// One stream's use of the kernel: starting, taking input, and making way for another stream.
import { DYNAMIC, FIXED, WINDOW_SIZE } from '../shared/rfc1951';
import { buildTables, useFixedCodes } from './block-codes';
import { BETWEEN_BLOCKS, Block } from './blocks';
import { Cursor } from './cursor';
import { INPUT, LENGTHS, LENGTHS_SIZE, OUTPUT_LIMIT, WINDOW } from './layout';

// A suspended stream lies at WINDOW: its history, and after that a record with these fields.
const BIT_OFFSET: usize = 0;
const TYPE: usize = 1;
const IS_LAST: usize = 2;
const STORED_LEFT: usize = 4;
const CODE_LENGTHS: usize = 8;
const RECORD_SIZE: usize = CODE_LENGTHS + LENGTHS_SIZE;

/** Starts a stream at `firstBit` of its first byte. The caller has put its dictionary, if any, at WINDOW. */
export function begin(dictionaryLength: u32, firstBit: u32): void {
  Cursor.position = firstBit;
  Cursor.out = WINDOW + dictionaryLength;
  Block.type = BETWEEN_BLOCKS;
}

function slideWindow(): void {
  const kept = min<usize>(Cursor.out - WINDOW, WINDOW_SIZE);
  memory.copy(WINDOW, Cursor.out - kept, kept);
  Cursor.out = WINDOW + kept;
}

/**
 * Takes `length` bytes at INPUT, of which the first is the one that the last call stopped in.
 * Returns the address where the output will go.
 */
export function feed(length: u32): usize {
  Cursor.position = (INPUT << 3) + (Cursor.position & 7);
  Cursor.end = (INPUT + length) << 3;
  Block.inStepAt = 0;
  if (Cursor.out + WINDOW_SIZE > OUTPUT_LIMIT) slideWindow();
  return Cursor.out;
}

export function bitsRead(): u32 {
  return Cursor.position - (INPUT << 3);
}

/** How many of those were surely read in step. It is negative if that is not known of any. */
export function bitsInStep(): i32 {
  return Block.inStepAt - (INPUT << 3);
}

export function outputEnd(): usize {
  return Cursor.out;
}

/** Packs the stream's state at WINDOW, and returns its size. */
export function suspend(): u32 {
  slideWindow();
  const record = Cursor.out;
  store<u8>(record, Cursor.position & 7, BIT_OFFSET);
  store<u8>(record, Block.type, TYPE);
  store<bool>(record, Block.isLast, IS_LAST);
  store<u32>(record, Block.storedLeft, STORED_LEFT);
  memory.copy(record + CODE_LENGTHS, LENGTHS, LENGTHS_SIZE);
  return record + RECORD_SIZE - WINDOW;
}

export function resume(size: u32): void {
  const record = WINDOW + size - RECORD_SIZE;
  Cursor.out = record;
  Cursor.position = load<u8>(record, BIT_OFFSET);
  Block.type = load<u8>(record, TYPE);
  Block.isLast = load<bool>(record, IS_LAST);
  Block.storedLeft = load<u32>(record, STORED_LEFT);
  if (Block.type === FIXED) useFixedCodes();
  if (Block.type === DYNAMIC) {
    memory.copy(LENGTHS, record + CODE_LENGTHS, LENGTHS_SIZE);
    buildTables();
  }
}
