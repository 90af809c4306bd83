// The encoder's choice of models. Where text or data seems to lie in rows, a sample is coded with each model
// that might suit it: a likeness between rows does not tell whether they hold numbers that vary smoothly.
import { encodedEnd, startEncoding } from '../../shared/range-coder';
import { codeByte, resetModel } from '../code-byte';
import { clearTables, Layout } from '../layout';
import {
  DATA,
  endOfRun,
  isCode,
  MAX_WIDTH,
  modelOf,
  PAGE_BITS,
  pageCount,
  setModel,
  TABLE,
  TEXT,
} from '../models';
import { selectTree } from '../tree/byte-tree';
import { codeTree } from '../tree/code-tree';
import { countByte, planTree, resetCounts } from '../tree/plan-tree';
import { classifyPages } from './classify-pages';
import { findStride, likestDistance } from './find-stride';

const SPACE: u32 = 0x20;
/** A stride is sought in pieces of about this many pages. */
const PIECE_PAGES: u32 = 128;
/** A shorter part of a block is not worth the time. */
const FEWEST_PAGES: u32 = 24;
/** A sample is this share of its part, within bounds. */
const SAMPLE_SHARE: u32 = 64;
const MIN_SAMPLE: u32 = 2048;
const MAX_SAMPLE: u32 = 32768;
const SAMPLE_ROWS: u32 = 8;
/** Trials use only the start of each table, which is quick to clear. */
const TRIAL_SCALE: u32 = 17;

/** The bytes that `model` takes for a sample. */
function tryModel(model: u32, start: usize, size: u32): u32 {
  const place = <u32>(start - Layout.plain);
  const scale = Layout.scale;
  Layout.scale = min(scale, TRIAL_SCALE);
  setModel(place >> PAGE_BITS, pageCount(place + size), model);
  resetModel(start);
  startEncoding(Layout.packed);
  for (let at = start; at < start + size && encodedEnd() < Layout.packed + size; at++) codeByte(at, false);
  clearTables();
  Layout.scale = scale;
  return encodedEnd() - Layout.packed;
}

function planTreeFor(start: usize, size: u32): void {
  resetCounts();
  for (let at = start; at < start + size; at++) countByte(0, load<u8>(at));
  selectTree(0);
  planTree(0);
  startEncoding(Layout.packed);
  codeTree(false);
}

/** How many of the bytes are from `least` to `most`. */
function countBetween(start: usize, size: u32, least: u32, most: u32): u32 {
  let count: u32 = 0;
  for (let at = start; at < start + size; at++) count += u32(<u32>load<u8>(at) - least <= most - least);
  return count;
}

/** Settles the model of some pages of text or of data, whose `stride` may be 0. */
function chooseForPart(from: u32, to: u32, length: u32, stride: u32): void {
  const start = Layout.plain + (from << PAGE_BITS);
  const size = min(to << PAGE_BITS, length) - (from << PAGE_BITS);
  let model = modelOf(from);
  // A database may hold little but prose.
  const mayBeText =
    model === DATA && size >= MIN_SAMPLE * 16 && countBetween(start, size, 1, SPACE - 1) < size / 24;
  if (stride === 0 && !mayBeText) return;

  const wanted = max(min(size / SAMPLE_SHARE, MAX_SAMPLE), min(SAMPLE_ROWS * stride, size / 16));
  const sampleSize = min(max(wanted, MIN_SAMPLE), size / 2);
  const sample = start + size / 2;
  planTreeFor(sample, sampleSize);
  let least = tryModel(model, sample, sampleSize);
  if (mayBeText) {
    const asText = tryModel(TEXT, sample, sampleSize);
    if (asText < least) model = TEXT;
    least = min(least, asText);
  }
  if (stride !== 0) {
    const records = stride * MAX_WIDTH + likestDistance(start, size, 1, MAX_WIDTH) - 1;
    // Fields padded with spaces hold characters, not measurements, though a sample may be too short to show it.
    const isPadded = countBetween(start, size, SPACE, SPACE) > size / 4;
    const asRecords = isPadded ? u32.MAX_VALUE : tryModel(records, sample, sampleSize);
    const asTable = tryModel(TABLE + stride, sample, sampleSize);
    // A sample flatters the models that are told the stride, as they have less to learn.
    if (min(asRecords, asTable) < least - least / 32) model = asRecords <= asTable ? records : TABLE + stride;
  }
  setModel(from, to, model);
}

/** Cuts a run of text or of data into parts of one stride. */
function chooseInRun(from: u32, to: u32, length: u32): void {
  const isText = modelOf(from) === TEXT;
  const pieces = max((to - from) / PIECE_PAGES, 1);
  let first = from;
  let stride: u32 = 0;
  for (let piece: u32 = 0; piece < pieces; piece++) {
    const page = from + ((to - from) * piece) / pieces;
    const end = min((from + ((to - from) * (piece + 1)) / pieces) << PAGE_BITS, length);
    const found = findStride(Layout.plain + (page << PAGE_BITS), end - (page << PAGE_BITS), isText, stride);
    if (found === stride) continue;
    if (page > first) chooseForPart(first, page, length, stride);
    first = page;
    stride = found;
  }
  chooseForPart(first, to, length, stride);
}

/** Sets the model of every page. The tables must be clear, and are left so. */
export function chooseModels(length: u32): void {
  const pages = pageCount(length);
  classifyPages(length);
  for (let page: u32 = 0, end: u32 = 0; page < pages; page = end) {
    end = endOfRun(page, pages);
    if (!isCode(modelOf(page)) && end - page >= min(FEWEST_PAGES, pages)) chooseInRun(page, end, length);
  }
}
