// The memory whose size depends on the block. It lies after all that is fixed.
import { CONTEXT_COUNT } from './contexts/list';

const WASM_PAGE_BITS: u32 = 16;
/** Tables begin on a page of the processor's, and are no smaller than one. */
export const MIN_SCALE: u32 = 12;
const MAX_SCALE: u32 = 25;
/** The table of a context has 2^bits bytes, or 2^scale if that is fewer. */
const TABLE_BITS = memory.data<u8>([20, 22, 24, 25, 21, 23, 25, 20, 21, 18, 19, 20, 21]);

export const MAX_STRIDE: u32 = 8192;
/** Zeros before the block, so that a context may look two records back from its very start. */
const LEAD_IN: u32 = 2 * MAX_STRIDE;
/** The encoder stops once its output is as long as the block. The trees, or a last byte, add less than this. */
const OVERSHOOT: u32 = 2048;

const TABLES = memory.data(CONTEXT_COUNT * 4, 16);

export class Layout {
  static scale: u32 = 0;
  /** The match model's two tables, of 2^(scale − 2) bytes each. */
  static places: usize = 0;
  static plain: usize = 0;
  static packed: usize = 0;
}

/** The scale that a block of this length may have at most: tables of eight bytes for each of its own. */
export function scaleFor(length: u32): u32 {
  return min(max(35 - clz(length - 1), MIN_SCALE), MAX_SCALE);
}

/** @inline */
export function tableOf(context: u32): usize {
  return load<u32>(context << 2, TABLES);
}

/** @inline */
export function tableBitsOf(context: u32): u32 {
  return min<u32>(load<u8>(context, TABLE_BITS), Layout.scale);
}

/** Lays out cleared tables and room for a block, and says whether there was memory for them. */
export function layOut(length: u32, scale: u32): bool {
  const start = (__heap_base | ((1 << MIN_SCALE) - 1)) + 1;
  Layout.scale = scale;
  Layout.places = start;
  for (let context: u32 = 0; context < CONTEXT_COUNT; context++) {
    store<u32>(context << 2, Layout.places, TABLES);
    Layout.places += 1 << tableBitsOf(context);
  }
  Layout.plain = Layout.places + (1 << (scale - 1)) + LEAD_IN;
  Layout.packed = Layout.plain + length + OVERSHOOT;

  // New pages are clear already, and take no real memory until they are used.
  const oldEnd = (<u32>memory.size()) << WASM_PAGE_BITS;
  const pages = <i32>((Layout.packed + length + OVERSHOOT) >> WASM_PAGE_BITS) + 1;
  if (pages > memory.size() && memory.grow(pages - memory.size()) < 0) return false;
  memory.fill(start, 0, max<usize>(min<usize>(oldEnd, Layout.plain), start) - start);
  return true;
}

/** Clears as much of the tables as the present scale uses. */
export function clearTables(): void {
  for (let context: u32 = 0; context < CONTEXT_COUNT; context++)
    memory.fill(tableOf(context), 0, 1 << tableBitsOf(context));
  memory.fill(Layout.places, 0, 1 << (Layout.scale - 1));
}
