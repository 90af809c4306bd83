import type { Input, Steps } from '../../core/codec/input.ts';
import { HuffkitError } from '../../core/errors.ts';
import type { Guess } from '../../detect/guess.ts';
import { guessFormat, SIGNATURE_LENGTH } from '../../detect/guess.ts';
import { withGuess } from '../../detect/wrong-format.ts';

/** U+FFFD in UTF-8, which stands where a text decoder met a byte that it could not take. */
const REPLACEMENT = '\xef\xbf\xbd';
/** So much has a few such bytes for sure, and valid data all but never has the three in a row. */
const SAMPLE_LENGTH = 4 * SIGNATURE_LENGTH;

/**
 * Runs a reader that has no signature to refuse other data by, or a weak one. If it fails on what looks like
 * something else, the error says so, rather than that the data is damaged.
 */
export function* namingMixUps(input: Input, read: Steps<unknown>, ownFormat?: Guess): Steps {
  yield* input.wait(1);
  const start = input.peek(SAMPLE_LENGTH).slice();
  try {
    yield* read;
  } catch (error) {
    if (!(error instanceof HuffkitError) || !['CORRUPT', 'CHECKSUM'].includes(error.code)) throw error;
    const guess = String.fromCharCode(...start).includes(REPLACEMENT) ? 'converted' : guessFormat(start);
    if (!guess || guess === ownFormat) throw error;
    throw withGuess(error.code, error.reason, error.offset, error.problem as string, guess);
  }
}
