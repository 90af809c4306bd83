// Warnings, errors and exit statuses, in the words that scripts written for GNU gzip look for.

import { type ErrorCode, HuffkitError } from '../../core/errors.ts';
import { printError, printWarning } from '../display/print.ts';
import { describeFailure, explainGuess } from '../failure.ts';

export const GZIP_EXIT = { error: 1, warning: 2 } as const;

const FAULTS: Partial<Record<ErrorCode, string>> = {
  FORMAT: 'not in gzip format',
  TRUNCATED: 'unexpected end of file',
  CORRUPT: 'invalid compressed data--format violated',
  CHECKSUM: 'invalid compressed data--crc error',
};

/** A warning counts in the exit status even if it is not shown, but never hides an error. */
export function warn(message: string, flags: { quiet?: boolean }): void {
  printWarning(message, flags);
  process.exitCode ||= GZIP_EXIT.warning;
}

export function fail(error: unknown, input: string): void {
  const fault = error instanceof HuffkitError && FAULTS[error.code];
  // GNU's phrase has stated the problem already.
  if (fault && error.code === 'FORMAT') printError(`${input}: ${fault}. ${explainGuess(error)}`);
  else printError(describeFailure(error, fault ? `${input}: ${fault}` : input));
  process.exitCode = GZIP_EXIT.error;
}
