// Decodes the streams of a segment side by side.
import { peekBits } from '../shared/bits';
import { BIT_COUNT_BYTE, MAX_SYMBOLS_PER_ENTRY, SYMBOL_COUNT_BYTE, TABLE } from './decoding-table';
import { CODEWORDS_PER_WORD, isZeroPadded, LENGTHS, MAX_CODE_LENGTH, STREAM_COUNT } from './layout';

// A stream's record: the bit address it reads, the address it writes, and where both must end.
const POSITION: usize = 0;
const OUT: usize = 4;
const IN_END: usize = 8;
const OUT_END: usize = 12;
const RECORD_SIZE: usize = 16;
const RECORDS = memory.data(<i32>(STREAM_COUNT * RECORD_SIZE), 64);

/** The most that a round writes: every entry is stored whole, eight bytes, wherever its symbols end. */
const ROUND_REACH: u32 = (CODEWORDS_PER_WORD - 1) * MAX_SYMBOLS_PER_ENTRY + 8;
/** Below this many, it is quicker to test the room before each round. */
const FEW_ROUNDS: u32 = 4;
/** Bits are kept three places up, so that masking them gives the offset of an entry at once. */
const ENTRY_MASK: u64 = ((1 << MAX_CODE_LENGTH) - 1) << 3;
/** Rides down from the top as bits are used, and so counts them. */
const MARKER: u64 = 1 << 63;

export function setStream(index: u32, start: usize, end: usize, out: usize, outEnd: usize): void {
  const record = RECORDS + index * RECORD_SIZE;
  store<u32>(record, start << 3, POSITION);
  store<u32>(record, out, OUT);
  store<u32>(record, end, IN_END);
  store<u32>(record, outEnd, OUT_END);
}

/** @inline */
function offsetOf(bits: u64): usize {
  return <usize>bits & <usize>ENTRY_MASK;
}

/** @inline */
function emit(bits: u64, out: usize): usize {
  store<u64>(out, load<u64>(offsetOf(bits), TABLE));
  return out + load<u8>(offsetOf(bits), TABLE + SYMBOL_COUNT_BYTE);
}

/** @inline */
function consume(bits: u64): u64 {
  return bits >> load<u8>(offsetOf(bits), TABLE + BIT_COUNT_BYTE);
}

/** @inline */
function hasRoom(record: usize): bool {
  return load<u32>(record, OUT) + ROUND_REACH <= load<u32>(record, OUT_END);
}

/** Five look-ups from one load, in each of two streams. The two may be the same. @inline */
function decodeRound(left: usize, right: usize): void {
  const leftPosition = load<u32>(left, POSITION);
  const rightPosition = load<u32>(right, POSITION);
  let leftBits = (peekBits(leftPosition) << 3) | MARKER;
  let rightBits = (peekBits(rightPosition) << 3) | MARKER;
  let leftOut = <usize>load<u32>(left, OUT);
  let rightOut = <usize>load<u32>(right, OUT);

  leftOut = emit(leftBits, leftOut);
  leftBits = consume(leftBits);
  rightOut = emit(rightBits, rightOut);
  rightBits = consume(rightBits);

  leftOut = emit(leftBits, leftOut);
  leftBits = consume(leftBits);
  rightOut = emit(rightBits, rightOut);
  rightBits = consume(rightBits);

  leftOut = emit(leftBits, leftOut);
  leftBits = consume(leftBits);
  rightOut = emit(rightBits, rightOut);
  rightBits = consume(rightBits);

  leftOut = emit(leftBits, leftOut);
  leftBits = consume(leftBits);
  rightOut = emit(rightBits, rightOut);
  rightBits = consume(rightBits);

  leftOut = emit(leftBits, leftOut);
  leftBits = consume(leftBits);
  rightOut = emit(rightBits, rightOut);
  rightBits = consume(rightBits);

  store<u32>(left, leftPosition + <u32>clz(leftBits), POSITION);
  store<u32>(right, rightPosition + <u32>clz(rightBits), POSITION);
  store<u32>(left, leftOut, OUT);
  store<u32>(right, rightOut, OUT);
}

/**
 * Lets groups of one or two streams take turns, a round each, until none has room for another.
 * A round is a chain of dependent loads, and the processor overlaps those of different streams.
 * @inline
 */
function takeTurns(recordsEnd: usize, groupSize: usize): void {
  let busy: bool;
  do {
    busy = false;
    for (let left = RECORDS; left < recordsEnd; left += groupSize * RECORD_SIZE) {
      const right = left + (groupSize - 1) * RECORD_SIZE;
      if (!hasRoom(left) || !hasRoom(right)) continue;
      decodeRound(left, right);
      busy = true;
    }
  } while (busy);
}

/** How many rounds every stream is sure to have room for. @inline */
function safeRounds(): u32 {
  let room = u32.MAX_VALUE;
  for (let record = RECORDS; record < RECORDS + STREAM_COUNT * RECORD_SIZE; record += RECORD_SIZE) {
    room = min(room, load<u32>(record, OUT_END) - load<u32>(record, OUT));
  }
  return room / ROUND_REACH;
}

/** All six streams in step, with one test of their room for many rounds. This does most of the work. */
function runInStep(): void {
  for (let rounds = safeRounds(); rounds >= FEW_ROUNDS; rounds = safeRounds()) {
    do {
      decodeRound(RECORDS, RECORDS + RECORD_SIZE);
      decodeRound(RECORDS + 2 * RECORD_SIZE, RECORDS + 3 * RECORD_SIZE);
      decodeRound(RECORDS + 4 * RECORD_SIZE, RECORDS + 5 * RECORD_SIZE);
    } while (--rounds > 0);
  }
}

/** Decodes the last few symbols singly, and says whether the stream ends just where it should. */
function finishStream(record: usize): bool {
  let position = load<u32>(record, POSITION);
  for (let out = load<u32>(record, OUT), end = load<u32>(record, OUT_END); out < end; out++) {
    const symbol = load<u8>(offsetOf(peekBits(position) << 3), TABLE);
    store<u8>(out, symbol);
    position += load<u8>(symbol, LENGTHS);
  }
  return (position + 7) >> 3 === load<u32>(record, IN_END) && isZeroPadded(position);
}

/** Decodes the first `streams` streams, which is one or all six, and says whether all were valid. */
export function decodeStreams(streams: u32): bool {
  const recordsEnd = RECORDS + streams * RECORD_SIZE;
  if (streams === STREAM_COUNT) {
    runInStep();
    takeTurns(recordsEnd, 2);
  }
  takeTurns(recordsEnd, 1);
  for (let record = RECORDS; record < recordsEnd; record += RECORD_SIZE) {
    if (!finishStream(record)) return false;
  }
  return true;
}
