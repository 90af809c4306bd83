import { expect } from 'vitest';
import { HuffkitError } from '../../src/index.ts';

/** Runs an incremental codec over `chunks`, pulling after each. */
export function runChunks(codec, chunks) {
  const pieces = [];
  for (const chunk of chunks) pieces.push(...codec.push(chunk));
  pieces.push(...codec.end());
  return Buffer.concat(pieces);
}

/** What `action` returns, or the HuffkitError that it throws. Any other error fails the test. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof HuffkitError) return error;
    throw error;
  }
}

/** The HuffkitError that `action` must throw. */
export function refusal(action) {
  const result = outcome(action);
  expect(result).toBeInstanceOf(HuffkitError);
  return result;
}

export function flipBit(bytes, bit) {
  const copy = Uint8Array.from(bytes);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

/** Fuzzers run this many times longer when HUFFKIT_FUZZ is set. */
export const FUZZ = Number(process.env.HUFFKIT_FUZZ ?? 1);
