// The range coder's narrowing interval as data, for showing it step by step.
import type { Bytes } from '../../core/bytes.ts';
import { listMessage } from '../message.ts';
import type { SymbolOf, Weights } from '../weights.ts';
import { RangeEncoder } from './encoder.ts';
import { type Frequencies, toFrequencyTable } from './frequency-table.ts';
import { FULL_WIDTH, LEAST_WIDTH, narrow, type Share, WINDOW_BYTES } from './interval.ts';

/** The interval is kept whole here, so each step takes longer than the one before. */
const MAX_SYMBOLS = 4096;

/** How one symbol narrows the interval. */
export interface RangeStep<S = unknown> extends Share {
  /** The symbol that is coded. */
  symbol: S;
  /** Where the interval begins after this symbol. As doubles, its ends run together after some 50 bits. */
  low: number;
  /** Where it ends. */
  high: number;
  /** Where the finished message lies in the interval before this symbol, from 0 to 1. Good at any depth. */
  position: number;
  /** The information in all symbols so far, in bits. */
  information: number;
  /** How many leading bits all numbers in the interval share. Those bits of the output are now certain. */
  settledBits: number;
}

/** What `rangeSteps` gives. */
export interface RangeSteps<S = unknown> {
  /** One for each symbol. */
  steps: RangeStep<S>[];
  /** What `RangeEncoder` writes. */
  bytes: Bytes;
}

/**
 * How a `RangeEncoder` codes `symbols`. `weights` may be a function that gives those for each index.
 *
 * @throws {RangeError} For more than 4,096 symbols, and as `RangeEncoder` does.
 */
export function rangeSteps<Table extends Weights>(
  symbols: Iterable<SymbolOf<Table>>,
  weights: Frequencies<Table> | ((index: number) => Frequencies<Table>),
): RangeSteps<SymbolOf<Table>> {
  const message = listMessage(symbols, MAX_SYMBOLS);
  const model = typeof weights === 'function' ? weights : toFrequencyTable<Table>(weights);
  const shares = message.map((symbol, index) =>
    toFrequencyTable<Table>(typeof model === 'function' ? model(index) : model).shareOf(symbol),
  );
  const encoder = new RangeEncoder();
  for (const { start, end, total } of shares) encoder.encodeShare(start, end, total);
  const bytes = encoder.finish();
  return { steps: retrace(message, shares, bytes), bytes };
}

function retrace<S>(message: S[], shares: Share[], bytes: Uint8Array): RangeStep<S>[] {
  // `low`, `width` and `point` are fractions with `places` binary places.
  let [low, width, point, places] = [0n, FULL_WIDTH, 0n, 0];
  const extendPoint = () => {
    point = (point << 8n) | BigInt(bytes[places / 8] ?? 0);
    places += 8;
  };
  while (places < 8 * WINDOW_BYTES) extendPoint();

  let information = 0;
  return shares.map((share, index) => {
    const position = Number(point - low) / Number(width);
    const part = narrow(width, share);
    low += part.skipped;
    for (width = part.width; width < LEAST_WIDTH; width <<= 8n) {
      low <<= 8n;
      extendPoint();
    }
    information += Math.log2(share.total / (share.end - share.start));
    return {
      symbol: message[index],
      ...share,
      low: toDouble(low, places),
      high: toDouble(low + width, places),
      position,
      information,
      settledBits: places - (low ^ (low + width - 1n)).toString(2).length,
    };
  });
}

function toDouble(fraction: bigint, places: number): number {
  // With more places than this, the numerator or the denominator would be Infinity.
  const kept = Math.min(places, 1023);
  return Number(fraction >> BigInt(places - kept)) / 2 ** kept;
}
