// The inverse Burrows–Wheeler transform. Each row links to the row of the next rotation, and each step along the
// links misses the cache. So the chain is cut at evenly spaced rows, several lanes follow its pieces at once, and
// the pieces are then copied in order.
import { MAX_BLOCK_SIZE } from '../shared/bzip2';
import { COLUMN, COUNTS, LENGTH } from './layout';

const LANES: u32 = 16;
const SPACING_BITS: u32 = 8;
const SPACING_MASK: u32 = (1 << SPACING_BITS) - 1;
const MAX_PIECES: u32 = (MAX_BLOCK_SIZE >> SPACING_BITS) + 1 + LANES;
const LANE_SIZE: u32 = MAX_BLOCK_SIZE / LANES + 1;

/** For each row: the next row, shifted up a byte, and its own first byte. */
const LINKS = memory.data(4 * MAX_BLOCK_SIZE, 64);
/** For each byte: the last of its links that is not yet set. */
const LASTS = memory.data(1024, 16);
/** For each lane: its row, and the piece that it is in. */
const ROWS = memory.data(8 * LANES, 64);
/** For each piece: where its bytes begin and end, and the next piece. */
const PIECES = memory.data(16 * MAX_PIECES, 16);
const LANE_BYTES = memory.data(LANES * LANE_SIZE + 16, 64);
const OTHER_BYTES = memory.data(MAX_BLOCK_SIZE + 16, 64);

/**
 * The k-th of a byte in the last column is the k-th in the first, which is sorted. In a run each step waits for the one
 * before, so this works from both ends at once.
 */
function linkRows(length: u32): void {
  let place = LINKS;
  for (let at: u32 = 0; at < 1024; at += 4) {
    const count = load<u32>(at, COUNTS);
    store<u32>(at, place, COUNTS);
    place += count << 2;
    store<u32>(at, place - 4, LASTS);
  }
  for (let row: u32 = 0; row < length >> 1; row++) {
    linkRow(row, COUNTS, 4);
    linkRow(length - 1 - row, LASTS, -4);
  }
  if (length & 1) linkRow(length >> 1, COUNTS, 4);
}

/** @inline */
function linkRow(row: u32, places: usize, step: i32): void {
  const byte = <u32>load<u8>(row, COLUMN);
  const place = load<u32>(places + (byte << 2));
  store<u32>(places + (byte << 2), place + step);
  store<u32>(place, (row << 8) | byte);
}

/** @inline */
function closePiece(piece: u32, end: usize, next: u32): void {
  store<u32>(piece << 4, end, PIECES + 4);
  store<u32>(piece << 4, next, PIECES + 8);
}

/** Follows one piece by itself, from `row` to the next cut. */
function followAlone(piece: u32, row: u32, phase: u32, out: usize): usize {
  store<u32>(piece << 4, out, PIECES);
  do {
    const link = load<u32>(row << 2, LINKS);
    store<u8>(out++, link);
    row = link >> 8;
  } while ((row & SPACING_MASK) !== phase);
  closePiece(piece, out, row >> SPACING_BITS);
  return out;
}

/** @inline */
function enterPiece(lane: usize, piece: u32, phase: u32, out: usize): void {
  store<u32>(lane, (piece << SPACING_BITS) | phase);
  store<u32>(lane, piece, 4);
  store<u32>(piece << 4, out, PIECES);
}

/** Goes on while every lane could be given a new piece. Returns the first that none has begun. */
function followInLanes(count: u32, phase: u32): u32 {
  for (let lane: u32 = 0; lane < LANES; lane++)
    enterPiece(ROWS + (lane << 3), lane, phase, LANE_BYTES + lane * LANE_SIZE);
  let next = LANES;
  let start = LANE_BYTES;
  for (; next + LANES <= count; start++) {
    for (let lane = ROWS, out = start; lane < ROWS + 8 * LANES; lane += 8, out += LANE_SIZE) {
      const link = load<u32>(load<u32>(lane) << 2, LINKS);
      const row = link >> 8;
      store<u8>(out, link);
      store<u32>(lane, row);
      if ((row & SPACING_MASK) !== phase) continue;
      closePiece(load<u32>(lane, 4), out + 1, row >> SPACING_BITS);
      enterPiece(lane, next++, phase, out + 1);
    }
  }
  for (let lane: u32 = 0; lane < LANES; lane++)
    closePiece(load<u32>(lane << 3, ROWS + 4), start + lane * LANE_SIZE, count + lane);
  return next;
}

/** Turns the column into the text, which is row `origin`. */
export function invert(origin: u32): void {
  const length = load<u32>(LENGTH);
  linkRows(length);
  // The cuts are placed so that one is at the origin.
  const phase = origin & SPACING_MASK;
  const count = ((length - 1 - phase) >> SPACING_BITS) + 1;
  let piece = count >= LANES ? followInLanes(count, phase) : 0;
  let out = OTHER_BYTES;
  for (let lane: u32 = 0; piece !== 0 && lane < LANES; lane++)
    out = followAlone(count + lane, load<u32>(lane << 3, ROWS), phase, out);
  for (; piece < count; piece++) out = followAlone(piece, (piece << SPACING_BITS) | phase, phase, out);

  // The chain of a periodic text is shorter than the text, and is gone round several times.
  piece = origin >> SPACING_BITS;
  for (let at: u32 = 0; at < length; piece = load<u32>(piece << 4, PIECES + 8)) {
    const from = load<u32>(piece << 4, PIECES);
    const size = min(load<u32>(piece << 4, PIECES + 4) - from, length - at);
    for (let done: u32 = 0; done < size; done += 16) v128.store(at + done, v128.load(from + done), COLUMN);
    at += size;
  }
}
