import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printSkipped } from './report.ts';

export interface Sample {
  name: string;
  bytes: Uint8Array;
}

/** The path of a file in the test data, or `undefined`, with a notice, if there is none. */
export function dataPath(user: string, ...parts: string[]): string | undefined {
  if (process.env.HUFFKIT_DATA) return join(process.env.HUFFKIT_DATA, ...parts);
  printSkipped(user, 'set HUFFKIT_DATA to the test data folder');
  return undefined;
}

/** Every file of the corpus, or `undefined`, with a notice, if there is none. */
export function loadCorpus(user: string): Sample[] | undefined {
  const folder = dataPath(user, 'corpus');
  if (!folder) return undefined;
  return readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
}

export function totalLength(items: readonly Uint8Array[]): number {
  return items.reduce((sum, item) => sum + item.length, 0);
}
