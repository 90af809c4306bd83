// Warnings, errors and exit statuses, in the words that scripts written for GNU gzip look for.

import { type ErrorCode, HuffkitError } from '../../core/errors.ts';
import { describeGuess } from '../../core/signatures.ts';
import { EXIT } from '../exit-status.ts';
import { describeFailure } from '../failure.ts';
import { printError } from '../print.ts';

export const GZIP_EXIT = { error: 1, warning: 2 } as const;

const FAULTS: Partial<Record<ErrorCode, string>> = {
  FORMAT: 'not in gzip format',
  TRUNCATED: 'unexpected end of file',
  CORRUPT: 'invalid compressed data--format violated',
  CHECKSUM: 'invalid compressed data--crc error',
};

/** A warning counts in the exit status even if it is not shown, but never hides an error. */
export function warn(message: string, { quiet }: { quiet?: boolean }): void {
  if (!quiet) printError(message);
  process.exitCode ||= GZIP_EXIT.warning;
}

export function fail(error: unknown, input: string): void {
  const fault = error instanceof HuffkitError && FAULTS[error.code];
  // GNU's phrase has stated the problem already.
  if (fault && error.code === 'FORMAT') printError(`${input}: ${fault}. ${describeGuess(error.looksLike)}`);
  else printError(describeFailure(error, fault ? `${input}: ${fault}` : input));
  process.exitCode = GZIP_EXIT.error;
}

/** tar may stop reading early. It then forgives a death by SIGPIPE, but no exit status other than 0. */
export function dieOfClosedPipe(): void {
  process.exitCode = EXIT.closedPipe;
  if (process.platform === 'win32') return;
  // Node ignores the signal, until the removal of a last listener restores its default action.
  const listener = () => {};
  process.on('SIGPIPE', listener).off('SIGPIPE', listener);
  process.kill(process.pid, 'SIGPIPE');
}
