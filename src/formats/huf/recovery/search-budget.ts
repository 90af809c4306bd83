import { type BlockHeader, CODED, CONTINUED } from '../format/block-header.ts';

/** Real damage fails each block once, and a block seldom holds this many times its size. */
const WASTE_PER_BYTE = 8;
/** In nanoseconds of a typical core, roughly. */
const FIRST_ALLOWANCE = 100e6;
/** So many blocks may always fail, however small they are for their content. */
const FREE_FAILURES = 2;

/** The nanoseconds that it takes to decode and to check a byte of this block. */
function rateOf({ kind, method }: BlockHeader): number {
  return kind === CODED || kind === CONTINUED ? 1000 / method.workload.speed : 1;
}

/**
 * Keeps a search linear. A valid header takes a few bytes, and may claim seconds of work that then fail their
 * checksum. In a flood of those, the costly ones are passed over untried.
 */
export class SearchBudget {
  /** In bytes of work, apart for each rate, so that the failure of a slow block does not cost many quick ones. */
  readonly #waste = new Map<number, number>();
  #failures = 0;

  /** Whether a block may be tried, once the search has come `progress` bytes. */
  allows(header: BlockHeader, progress: number): boolean {
    const rate = rateOf(header);
    const waste = (this.#waste.get(rate) ?? 0) + Math.max(header.size, header.length);
    return this.#failures < FREE_FAILURES || waste <= FIRST_ALLOWANCE / rate + WASTE_PER_BYTE * progress;
  }

  /** Work that finds a valid block earns as much for those that fail. */
  record(header: BlockHeader, isValid: boolean): void {
    if (!isValid && ++this.#failures <= FREE_FAILURES) return;
    const [rate, work] = [rateOf(header), Math.max(header.size, header.length)];
    this.#waste.set(rate, (this.#waste.get(rate) ?? 0) + (isValid ? -work : work));
  }
}
