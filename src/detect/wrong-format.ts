// The errors for data that is in another format than the one that was asked for.
import type { Input, Steps } from '../core/codec/input.ts';
import { dataError, type ErrorCode, type HuffkitError } from '../core/errors.ts';
import type { Reasons } from '../core/reasons.ts';
import { describeGuess, GUESSES, type Guess, guessFormat, SIGNATURE_LENGTH, type Traits } from './guess.ts';

/** `otherwise` is the advice for data that looks like no format. */
export function withGuess<Code extends ErrorCode>(
  code: Code,
  reason: Reasons[Code],
  offset: number,
  problem: string,
  guess?: Guess,
  otherwise = '',
): HuffkitError {
  const [looksLike, , call]: Partial<Traits> = guess ? GUESSES[guess] : [];
  const advice = call ? ` Use ${call}.` : !guess || guess === 'text' ? otherwise : '';
  const message = `${problem} ${describeGuess(looksLike)}${advice}`;
  return dataError(code, reason, offset, message, { problem, looksLike, guess });
}

/**
 * The error for data that is in none of the `expected` formats, saying what it seems to be from its `start`.
 * `title` names those formats in the message.
 */
export function wrongFormat(
  start: Uint8Array,
  offset: number,
  expected: readonly Guess[],
  title: string = expected[0],
): HuffkitError {
  const found = guessFormat(start);
  // A header may be damaged past the part that the guess goes by.
  const guess = expected.includes(found as Guess) ? undefined : found;
  // Raw DEFLATE looks like nothing, or by chance like text. It is mistaken only for its framings.
  const otherwise =
    expected.includes('gzip') || expected.includes('zlib') ? ' If it is raw DEFLATE, use inflateRaw.' : '';
  return withGuess('FORMAT', 'format', offset, `This is not ${title} data.`, guess, otherwise);
}

export function* refuseFormat(input: Input, expected: readonly Guess[], title?: string): Steps<never> {
  yield* input.wait(SIGNATURE_LENGTH);
  throw wrongFormat(input.peek(), input.position, expected, title);
}
