/** Real damage fails each block once, and a cut may make a few overlap. */
const WASTE_PER_BYTE = 4;

/**
 * Keeps a search linear. A valid header takes a few bytes, and may claim megabytes that then fail their
 * checksum. In a flood of those, the large ones are passed over untried.
 */
export class SearchBudget {
  #allowance: number;

  /** `largest` is the size of the largest block that may be tried. */
  constructor(largest: number) {
    this.#allowance = WASTE_PER_BYTE * largest;
  }

  /** Whether a block of `size` may be tried, once the search has come `progress` bytes. */
  allows(size: number, progress: number): boolean {
    return size <= this.#allowance + WASTE_PER_BYTE * progress;
  }

  waste(size: number): void {
    this.#allowance -= size;
  }
}
