/** Why data was refused. docs/api.md says when each is used. */
export type ErrorCode =
  | 'FORMAT'
  | 'VERSION'
  | 'TRUNCATED'
  | 'CORRUPT'
  | 'CHECKSUM'
  | 'DICTIONARY'
  | 'TRAILING_DATA'
  | 'OUTPUT_LIMIT';

/** Bad data. A wrong argument is a `TypeError` or `RangeError` instead. */
export class HuffkitError extends Error {
  override readonly name = 'HuffkitError';
  readonly code: ErrorCode;
  /** Where in the input the fault was found. */
  readonly offset: number;

  constructor(code: ErrorCode, offset: number, message: string) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

const ASK_FOR_A_COPY = 'The data is damaged; try another copy.';

/** The input breaks a rule of its format, or disagrees with a checksum. */
export function damaged(code: 'CORRUPT' | 'CHECKSUM', offset: number, fault: string): HuffkitError {
  return new HuffkitError(code, offset, `${fault} (at byte ${offset}). ${ASK_FOR_A_COPY}`);
}

/** The input ended at `offset`, inside or before `part`. */
export function truncated(offset: number, part: string): HuffkitError {
  return new HuffkitError(
    'TRUNCATED',
    offset,
    `The input ends at byte ${offset}, before the end of ${part}. Check that it was copied whole.`,
  );
}
