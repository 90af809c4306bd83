// A Huffman table in the form of JPEG's DHT segment (ITU-T T.81, B.2.4.2 and Annex C).
import { checkInteger, describeValue } from '../../core/arguments.ts';
import { PrefixCode } from './prefix-code.ts';

const MAX_LENGTH = 16;

/**
 * The code in which `bits[i]` codewords have length i + 1, and `huffval` lists the symbols in the order
 * of their codewords.
 *
 * @throws {RangeError} If the lists disagree, a value is not a byte or is repeated, or the codewords do not fit.
 */
export function fromJpegTable(bits: ArrayLike<number>, huffval: ArrayLike<number>): PrefixCode<number> {
  checkList('bits', bits);
  checkList('huffval', huffval);
  if (bits.length !== MAX_LENGTH) {
    throw new RangeError(`bits must hold ${MAX_LENGTH} counts, for lengths from 1 up, not ${bits.length}`);
  }
  const lengths = Array.from(bits).flatMap((count, at) =>
    new Array<number>(checkInteger(`bits[${at}]`, count, 0, 255)).fill(at + 1),
  );
  if (huffval.length !== lengths.length) {
    throw new RangeError(
      `huffval must hold the ${lengths.length} symbols that bits counts, not ${huffval.length}`,
    );
  }
  const table = new Map<number, number>();
  lengths.forEach((length, at) => {
    const symbol = checkInteger(`huffval[${at}]`, huffval[at], 0, 255);
    if (table.has(symbol)) throw new RangeError(`huffval lists the symbol ${symbol} twice`);
    table.set(symbol, length);
  });
  return PrefixCode.fromLengths(table);
}

function checkList(name: string, list: unknown): void {
  if (!Object.prototype.toString.call(list).endsWith('Array]')) {
    throw new TypeError(`${name} must be an array or a typed array, not ${describeValue(list)}`);
  }
}
