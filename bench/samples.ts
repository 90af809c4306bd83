import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadCorpus } from './corpus.ts';

const SAMPLE_SIZE = 8_000_000;

export interface DataSet {
  /** A word or two, for the head of a column. */
  kind: string;
  title: string;
  files: Uint8Array[];
}

export function javaScriptSample(): Uint8Array {
  return readFileSync(createRequire(import.meta.url).resolve('typescript'));
}

export function machineCodeSample(): Uint8Array {
  const program = readFileSync(process.execPath);
  const start = program.length >> 2;
  return program.subarray(start, start + SAMPLE_SIZE);
}

/** The corpus, and then data of kinds that it lacks, from what any checkout has at hand. */
export function loadDataSets(): DataSet[] {
  return [
    { kind: 'corpus', title: 'the corpus', files: loadCorpus().map((file) => file.bytes) },
    { kind: 'JavaScript', title: 'JavaScript (the TypeScript compiler)', files: [javaScriptSample()] },
    { kind: 'machine code', title: 'machine code (part of Node)', files: [machineCodeSample()] },
  ];
}

/** A buffer for the `out` option, which any of the files fits, compressed or not. */
export function bufferFor(sets: readonly DataSet[]): Uint8Array {
  const longest = Math.max(...sets.flatMap(({ files }) => files.map((file) => file.length)));
  return new Uint8Array(2 * longest).fill(1);
}

/** Seeded bytes below `alphabet`. */
export function randomBytes(length: number, alphabet = 256, seed = 1): Uint8Array {
  let state = seed;
  return new Uint8Array(length).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state / 2 ** 32) * alphabet;
  });
}
