import { HuffkitError } from '../core/errors.ts';

/** Thrown before a range gives any bytes, so the caller can still do without the index. */
export class IndexMismatch extends HuffkitError {
  override readonly reason = 'index';
  readonly fault: string;

  constructor(position: number, fault: string) {
    super('CHECKSUM', position, `The index does not fit the file: ${fault}. Make it again, or leave it out.`);
    this.fault = fault;
  }
}
