// What a stretch of content cost, on the one scale by which it is coloured.
import { checkInteger, describeValue } from '../../core/arguments.ts';
import type { Inspection } from '../../formats/inspectors.ts';

/** Where each band of cost begins, in bits a byte. */
export const COST_BANDS: readonly number[] = /* @__PURE__ */ Object.freeze([0, 1, 2, 4, 6, 8]);

/** What `costOf` returns. */
export interface Cost {
  /** It may be fractional, as the bytes of a match share its bits. */
  bits: number;
  /** 0 for an empty stretch. */
  bitsPerByte: number;
  /** An index of `COST_BANDS`. */
  band: number;
}

export function checkInspection(inspection: Inspection): Inspection {
  if (ArrayBuffer.isView(inspection?.bitsPerByte)) return inspection;
  throw new TypeError(`inspection must be a result of inspect, not ${describeValue(inspection)}`);
}

/** What the `length` bytes at `offset` of the content cost. */
export function costOf(inspection: Inspection, offset: number, length: number): Cost {
  const costs = checkInspection(inspection).bitsPerByte;
  checkInteger('offset', offset, 0, costs.length);
  checkInteger('length', length, 0, costs.length - offset);
  let bits = 0;
  for (let at = offset; at < offset + length; at++) bits += costs[at];
  const bitsPerByte = length && bits / length;
  return { bits, bitsPerByte, band: COST_BANDS.findLastIndex((least) => least <= bitsPerByte) };
}
