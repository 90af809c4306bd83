// An erasure code: each parity shard is a sum of multiples of the data shards. The factors form a Cauchy
// matrix, every square part of which can be inverted, so any lost shards follow from as many parity shards.
import { lazyKernel } from '../../../../core/kernels/kernel.ts';
import instantiate from '../../../../generated/parity.ts';
import { multiply, reciprocal } from './galois.ts';

interface Exports {
  SLICE_SIZE: number;
  PRODUCTS: number;
  FACTORS: number;
  TERMS: number;
  SUMS: number;
  combine(termCount: number, sumCount: number, length: number): void;
}

/** Data and parity shards together: each takes an element of the field as its name. */
export const MAX_SHARDS = 256;

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);
let hasProducts = false;

function factor(parityIndex: number, dataIndex: number): number {
  return reciprocal((MAX_SHARDS - 1 - parityIndex) ^ dataIndex);
}

/** For each row of factors, the sum of the terms times those. A short term counts as padded with zeros. */
function combine(rows: readonly number[][], terms: readonly Uint8Array[], size: number): Uint8Array[] {
  const { exports, bytes } = kernel();
  const { SLICE_SIZE, TERMS, SUMS } = exports;
  for (let index = 0; !hasProducts && index < 256 * 32; index++) {
    bytes[exports.PRODUCTS + index] = multiply(index >> 5, (index & 15) << (index & 16 ? 4 : 0));
  }
  hasProducts = true;
  bytes.set(rows.flat(), exports.FACTORS);

  const sums = rows.map(() => new Uint8Array(size));
  for (let start = 0; start < size; start += SLICE_SIZE) {
    const length = Math.min(SLICE_SIZE, size - start);
    terms.forEach((term, index) => {
      const slice = term.subarray(start, start + length);
      const at = TERMS + index * SLICE_SIZE;
      bytes.set(slice, at);
      if (slice.length < length) bytes.fill(0, at + slice.length, at + length);
    });
    exports.combine(terms.length, rows.length, length);
    sums.forEach((sum, index) => {
      sum.set(bytes.subarray(SUMS + index * SLICE_SIZE, SUMS + index * SLICE_SIZE + length), start);
    });
  }
  return sums;
}

export function makeParity(data: readonly Uint8Array[], count: number, size: number): Uint8Array[] {
  const rows = Array.from({ length: count }, (_, parityIndex) =>
    data.map((_shard, index) => factor(parityIndex, index)),
  );
  return combine(rows, data, size);
}

/** The data shards numbered `lost`, from the others and from at least as many parity shards, by number. */
export function recoverShards(
  data: readonly Uint8Array[],
  lost: readonly number[],
  parity: ReadonlyMap<number, Uint8Array>,
  size: number,
): Uint8Array[] {
  const helpers = [...parity].slice(0, lost.length);
  // Each row says that some multiples of the data shards, and of the parity shards, add up to 0.
  const rows = helpers.map(([parityIndex], row) => [
    ...data.map((_shard, index) => factor(parityIndex, index)),
    ...helpers.map((_helper, index) => Number(index === row)),
  ]);
  // Gauss–Jordan leaves one lost shard in each row. In a Cauchy matrix no pivot is 0.
  lost.forEach((column, pivot) => {
    const scale = reciprocal(rows[pivot][column]);
    rows[pivot] = rows[pivot].map((value) => multiply(value, scale));
    rows.forEach((row, other) => {
      if (other !== pivot)
        rows[other] = row.map((value, index) => value ^ multiply(row[column], rows[pivot][index]));
    });
  });
  lost.forEach((column, row) => {
    rows[row][column] = 0;
  });
  return combine(rows, [...data, ...helpers.map(([, shard]) => shard)], size);
}
