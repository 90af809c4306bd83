import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const SAMPLE_SIZE = 8_000_000;

/** Data of kinds that the corpus lacks, from what any checkout has at hand. */
export function otherSamples(): Record<string, Uint8Array> {
  const program = readFileSync(process.execPath);
  const middle = program.length >> 2;
  return {
    'JavaScript (the TypeScript compiler)': readFileSync(
      createRequire(import.meta.url).resolve('typescript'),
    ),
    'machine code (part of Node)': program.subarray(middle, middle + SAMPLE_SIZE),
  };
}

/** Seeded bytes below `alphabet`. */
export function randomBytes(length: number, alphabet = 256, seed = 1): Uint8Array {
  let state = seed;
  return new Uint8Array(length).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state / 2 ** 32) * alphabet;
  });
}
