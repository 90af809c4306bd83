// The models that a block chooses from, by their numbers in the format, and which one each page has.

import { MAX_STRIDE } from './layout';
import { TREE_COUNT } from './tree/byte-tree';

export const TEXT: u32 = 0;
export const DATA: u32 = 1;
export const CODE_32: u32 = 2;
export const CODE_64: u32 = 3;
/** In a header: the model changes from page to page. */
export const MIXED: u32 = 4;
/** Records are `stride × MAX_WIDTH + width − 1`. */
export const MAX_WIDTH: u32 = 4;
export const MIN_STRIDE: u32 = MAX_WIDTH + 1;
/** Data in rows of a known length is this plus the stride. */
export const TABLE: u32 = 0xc000;

// Models of one family have the same contexts, and share what the mixer has learnt about them.
export const TEXT_FAMILY: u32 = 0;
export const DATA_FAMILY: u32 = 1;
export const RECORD_FAMILY: u32 = 2;
export const CODE_FAMILY: u32 = 3;
/** Each family has a network, but code has one for each of its trees. */
export const NETWORK_COUNT: u32 = CODE_FAMILY + TREE_COUNT - 1;

export const PAGE_BITS: u32 = 10;
export const PAGE_SIZE: u32 = 1 << PAGE_BITS;
export const MAX_PAGES: u32 = 1 << (23 - PAGE_BITS);
const MODELS = memory.data(MAX_PAGES * 2, 16);

/** @inline */
export function pageCount(length: u32): u32 {
  return (length + PAGE_SIZE - 1) >> PAGE_BITS;
}

/** @inline */
export function modelOf(page: u32): u32 {
  return load<u16>(page << 1, MODELS);
}

export function setModel(from: u32, to: u32, model: u32): void {
  for (let page = from; page < to; page++) store<u16>(page << 1, model, MODELS);
}

/** The first page after `page` that has another model, or `pages`. */
export function endOfRun(page: u32, pages: u32): u32 {
  let end = page + 1;
  while (end < pages && modelOf(end) === modelOf(page)) end++;
  return end;
}

/** @inline */
export function isCode(model: u32): bool {
  return model === CODE_32 || model === CODE_64;
}

export function familyOf(model: u32): u32 {
  if (model === TEXT) return TEXT_FAMILY;
  if (isCode(model)) return CODE_FAMILY;
  return model === DATA || model >= TABLE ? DATA_FAMILY : RECORD_FAMILY;
}

export function strideOf(model: u32): u32 {
  return model >= TABLE ? model - TABLE : model / MAX_WIDTH;
}

export function isValidModel(model: u32): bool {
  return model < MIXED || (strideOf(model) >= MIN_STRIDE && strideOf(model) <= MAX_STRIDE);
}
