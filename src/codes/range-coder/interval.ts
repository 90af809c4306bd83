// What the range encoder and decoder must agree on: how an interval is shared out (docs/formats/other.md).
import { checkInteger } from '../../core/arguments.ts';

/** A symbol's share of the whole: the counts from `start` up to, but without, `end`, out of `total`. */
export interface Share {
  /** The sum of the counts of the symbols before it. */
  start: number;
  /** That sum with its own count. */
  end: number;
  /** The sum of all counts, below 2^53. */
  total: number;
}

/** The coder sees the message through a window of this many bytes. */
export const WINDOW_BYTES = 16;
export const FULL_WIDTH = 0x1_00000000_00000000_00000000_00000000n;
/**
 * A narrower interval moves the window on by a byte. At this width even the largest total leaves 2^67
 * units for each count, so that rounding wastes under 2^−66 bits a symbol.
 */
export const LEAST_WIDTH = 0x1_000000_00000000_00000000_00000000n;

export function checkTotal(total: number): void {
  checkInteger('total', total, 1, Infinity);
  if (!Number.isSafeInteger(total)) throw new RangeError(`total must be below 2^53, not ${total}`);
}

export function checkShare({ start, end, total }: Share): void {
  checkTotal(total);
  checkInteger('start', start, 0, total - 1);
  checkInteger('end', end, start + 1, total);
}

/**
 * The part of an interval that a share takes: how far in it begins, and how wide it is. The last share
 * also takes what rounding leaves over, so no message falls outside them all and certainty costs nothing.
 */
export function narrow(width: bigint, { start, end, total }: Share): { skipped: bigint; width: bigint } {
  const unit = width / BigInt(total);
  const skipped = unit * BigInt(start);
  return { skipped, width: (end === total ? width : unit * BigInt(end)) - skipped };
}
