import type { Reasons } from './reasons.ts';

/** Why data was refused. docs/reference/huffkit.md says when each is used. */
export type ErrorCode = keyof Reasons;

/** What would get past a fault: an option, or the call `salvage`. */
export type Remedy = 'trailing' | 'truncated' | 'maxOutputLength' | 'salvage';

/** Bad data. A wrong argument is a `TypeError` or `RangeError` instead. */
export class HuffkitError extends Error {
  override readonly name = 'HuffkitError';
  /** The kind of fault. Go by this, as messages may change. */
  declare readonly code: ErrorCode;
  /** Which fault of that kind it is. */
  declare readonly reason: Reasons[ErrorCode];
  /** Where in the input the fault was found. */
  declare readonly offset: number;
  /** What the message advises, if it names a part of the API. */
  declare readonly remedy?: Remedy;
  /** For compressed data: the message without its closing advice, or its guess at the format. */
  declare readonly problem?: string;
  /** What the data seems to be instead, such as "a zip archive". */
  declare readonly looksLike?: string;
  /** @internal The `Guess` that `looksLike` was made from, for code to compare. */
  declare readonly guess?: string;

  constructor(code: ErrorCode, offset: number, message: string) {
    super(message);
    this.code = code;
    this.reason = String(code).toLowerCase() as Lowercase<ErrorCode>;
    this.offset = offset;
  }
}

/** Makes an error of bad data. Unlike the public constructor, it demands a reason that fits the code. */
export function dataError<Code extends ErrorCode>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  message: string,
  details?: Pick<HuffkitError, 'problem' | 'remedy' | 'looksLike'> & { guess?: string },
): HuffkitError {
  return Object.assign(new HuffkitError(code, offset, message), { reason }, details);
}

const ADVICE: Record<Remedy, string> = {
  trailing: "To allow that, set trailing to 'ignore'.",
  truncated: "To take what it holds, set truncated: 'ignore'.",
  maxOutputLength: 'If you trust the input, raise maxOutputLength.',
  salvage: 'Salvage can still recover the blocks that are intact.',
};

/** A fault that the caller can get past. */
export function remediable<Code extends ErrorCode>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  problem: string,
  remedy: Remedy,
): HuffkitError {
  return dataError(code, reason, offset, `${problem} ${ADVICE[remedy]}`, { problem, remedy });
}

/** `what` passed `maxOutputLength`. */
export function overLimit(offset: number, what: string, limit: number): HuffkitError {
  const problem = `${what} is longer than the limit of ${limit} bytes.`;
  return remediable('OUTPUT_LIMIT', 'output_limit', offset, problem, 'maxOutputLength');
}

export const DAMAGED = 'The data is damaged; try another copy, or';

/** The input breaks a rule of its format, or disagrees with a checksum. */
export function damaged<Code extends 'CORRUPT' | 'CHECKSUM'>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  fault: string,
): HuffkitError {
  const problem = `${fault} (at byte ${offset}).`;
  return dataError(code, reason, offset, `${problem} ${DAMAGED} salvage.`, { problem });
}

/** The input ended at `offset`, inside or before `part`. */
export function truncated(offset: number, part: string): HuffkitError {
  return dataError(
    'TRUNCATED',
    'truncated',
    offset,
    `The input ends at byte ${offset}, before the end of ${part}. Check that it was copied whole.`,
  );
}
