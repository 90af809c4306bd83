// Chooses which matches to use, by a shortest path over the list of matches rather than over positions.
//
// A match gains the price of the literals that it replaces, less its own price. A lane's matches are listed from right to
// left, so for each one the best way to go on from its end is known from the rows before. Where two overlap, the shared
// bytes count once, and the second will be trimmed. The lanes are independent, so a vector works on four at once.
//
//   on(m)   = the most of 0, on(m − 1), and gain(k) for the three rows k before m, each less the bytes that m's end overlaps
//   gain(m) = on(m) + the price of m's bytes as literals − the price of m
//
// A lane's first rows look at cells that an earlier batch left. Those cannot win, as each is used in a minimum with a zero.
//
// Prices are in quarters of a bit. They are shifted up by ROW_BITS, so that the maximum of gains also says which row won.
// The price of all the literals up to an address overflows, but only differences within a lane are used, and those are right.
import { WINDOW_SIZE } from '../../shared/rfc1951';
import { held } from '../../shared/vectors';
import { distanceSymbol, FIELD_BITS, OFFSET_SHIFT } from '../tokens';
import { BUFFER } from '../window';
import {
  CHOICES,
  distanceOf,
  ENDS,
  FIRST_ROW,
  KEYS,
  LENGTH_SHIFT,
  MATCH_TOKENS,
  ROW_BITS,
  ROW_SIZE,
  STARTS,
} from './rows';

/** Two distance symbols share a number of extra bits, so each symbol adds half a bit to the price. */
const SYMBOL_PRICE_SHIFT: u32 = ROW_BITS + 1;
const GAIN_MASK: i32 = -1 << ROW_BITS;

// A match is weighed against the three before it in the list, and those are kept in a ring of four rows.
const RING_SIZE: u32 = 4 * ROW_SIZE;
/** The gain of using a match and the best way on from it. */
const GAINS = memory.data(RING_SIZE, 64);
/** That plus the price of all literals up to its start. Less the same for a later position, it is the gain if trimmed to there. */
const TRIMMED_GAINS = memory.data(RING_SIZE, 64);
/** The price of all literals up to the end of the last row's match. */
const LAST_ENDS = memory.data(ROW_SIZE, 64);

/** Works out where each match starts and ends, within the input, and its token. CHOICES gets the price of its distance. */
function unpackMatches(rowsEnd: u32, start: usize, end: usize): void {
  for (let slot = FIRST_ROW; slot < rowsEnd; slot += 4) {
    const key = load<u32>(slot, KEYS);
    const distance = distanceOf(key);
    const found = load<i32>(slot, STARTS) - (key & 0xff);
    const first = max<i32>(max<i32>(found, start), BUFFER + distance);
    const symbol = distanceSymbol(distance - 1);
    store<u32>(slot, first, STARTS);
    store<u32>(slot, max<i32>(min<i32>(found + (key >> LENGTH_SHIFT), end), first), ENDS);
    store<u32>(slot, ((distance - 1) << OFFSET_SHIFT) | (symbol << FIELD_BITS), MATCH_TOKENS);
    store<u32>(slot, symbol << SYMBOL_PRICE_SHIFT, CHOICES);
  }
}

function unpackByVectors(rowsEnd: u32, start: usize, end: usize): void {
  const pieceStart = held(i32x4.splat(start));
  const pieceEnd = held(i32x4.splat(end));
  const secondByte = held(i32x4.splat(BUFFER + 1));
  const window = held(i32x4.splat(WINDOW_SIZE - 1));
  const byte = held(i32x4.splat(0xff));
  const one = held(i32x4.splat(1));
  const bias = held(i32x4.splat(2 * 127));
  for (let slot = FIRST_ROW; slot < rowsEnd; slot += 16) {
    const keys = v128.load(slot, KEYS);
    const offsets = v128.andnot(window, i32x4.shr_u(keys, 8));
    const found = i32x4.sub(v128.load(slot, STARTS), v128.and(keys, byte));
    const first = i32x4.max_s(i32x4.max_s(found, pieceStart), i32x4.add(offsets, secondByte));
    const last = i32x4.min_s(i32x4.add(found, i32x4.shr_u(keys, LENGTH_SHIFT)), pieceEnd);
    // A distance symbol is the exponent and the next bit of the offset as a floating-point number, which is exact.
    const leading = i32x4.sub(i32x4.shr_u(f32x4.convert_i32x4_s(offsets), 22), bias);
    const symbols = i32x4.max_s(leading, i32x4.min_s(offsets, one));
    v128.store(slot, first, STARTS);
    v128.store(slot, i32x4.max_s(last, first), ENDS);
    v128.store(slot, v128.or(i32x4.shl(offsets, OFFSET_SHIFT), i32x4.shl(symbols, FIELD_BITS)), MATCH_TOKENS);
    v128.store(slot, i32x4.shl(symbols, SYMBOL_PRICE_SHIFT), CHOICES);
  }
}

/** @inline */
function ringRow(row: u32, back: u32): u32 {
  return (row - back * ROW_SIZE) & (RING_SIZE - 1);
}

/** The gain of going on with an earlier row's match, after one whose end has the price `end`. @inline */
function gainAfter(slot: u32, end: i32): i32 {
  return min(load<i32>(slot, GAINS), load<i32>(slot, TRIMMED_GAINS) - end);
}

/** `own` is what each match of the row adds besides its length and distance: its row, less the price of any match. */
function weighRow(row: u32, literal: i32, own: i32): void {
  for (let lane: u32 = 0; lane < ROW_SIZE; lane += 4) {
    const slot = row + lane;
    const end = load<i32>(slot, ENDS) * literal;
    // The last row's match may be left out, and the way on from that one taken.
    let best = max(load<i32>(slot, CHOICES - ROW_SIZE) + min(load<i32>(lane, LAST_ENDS) - end, 0), 0);
    for (let back: u32 = 1; back <= 3; back++) best = max(best, gainAfter(ringRow(row, back) + lane, end));
    const trimmed = (best & GAIN_MASK) + end - load<i32>(slot, CHOICES) + own;
    store<i32>(slot, best, CHOICES);
    store<i32>(lane, end, LAST_ENDS);
    store<i32>(ringRow(row, 0) + lane, trimmed - load<i32>(slot, STARTS) * literal, GAINS);
    store<i32>(ringRow(row, 0) + lane, trimmed, TRIMMED_GAINS);
  }
}

/** @inline */
function gainsAfter(slot: u32, ends: v128): v128 {
  return i32x4.min_s(v128.load(slot, GAINS), i32x4.sub(v128.load(slot, TRIMMED_GAINS), ends));
}

/** @inline */
function weighByVectors(row: u32, literal: v128, own: v128, gainMask: v128, zero: v128): void {
  const now = ringRow(row, 0);
  const back1 = ringRow(row, 1);
  const back2 = ringRow(row, 2);
  const back3 = ringRow(row, 3);
  for (let lane: u32 = 0; lane < ROW_SIZE; lane += 16) {
    const slot = row + lane;
    const ends = i32x4.mul(v128.load(slot, ENDS), literal);
    const overlap = i32x4.min_s(i32x4.sub(v128.load(lane, LAST_ENDS), ends), zero);
    const without = i32x4.max_s(i32x4.add(v128.load(slot, CHOICES - ROW_SIZE), overlap), zero);
    const best = i32x4.max_s(
      i32x4.max_s(without, gainsAfter(back3 + lane, ends)),
      i32x4.max_s(gainsAfter(back2 + lane, ends), gainsAfter(back1 + lane, ends)),
    );
    const trimmed = i32x4.add(
      v128.and(best, gainMask),
      i32x4.add(i32x4.sub(ends, v128.load(slot, CHOICES)), own),
    );
    v128.store(slot, best, CHOICES);
    v128.store(lane, ends, LAST_ENDS);
    v128.store(now + lane, i32x4.sub(trimmed, i32x4.mul(v128.load(slot, STARTS), literal)), GAINS);
    v128.store(now + lane, trimmed, TRIMMED_GAINS);
  }
}

/** Fills the other tables from STARTS and KEYS, for a batch of the piece from `start` to `end`. */
export function chooseMatches(
  rowsEnd: u32,
  start: usize,
  end: usize,
  literalPrice: u32,
  matchPrice: u32,
): void {
  memory.fill(GAINS, 0, RING_SIZE);
  if (ASC_FEATURE_SIMD) {
    unpackByVectors(rowsEnd, start, end);
    const literal = held(i32x4.splat(literalPrice << ROW_BITS));
    const gainMask = held(i32x4.splat(GAIN_MASK));
    const zero = held(i32x4.splat(0));
    for (let row = FIRST_ROW; row < rowsEnd; row += ROW_SIZE)
      weighByVectors(row, literal, i32x4.splat(row / ROW_SIZE - (matchPrice << ROW_BITS)), gainMask, zero);
  } else {
    unpackMatches(rowsEnd, start, end);
    for (let row = FIRST_ROW; row < rowsEnd; row += ROW_SIZE)
      weighRow(row, literalPrice << ROW_BITS, row / ROW_SIZE - (matchPrice << ROW_BITS));
  }
}
