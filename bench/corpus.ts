import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface Sample {
  name: string;
  bytes: Uint8Array;
}

const DATA = process.env.HUFFKIT_DATA;

/** What stands in for the corpus: the files of a folder with one ending, joined. */
const OF_A_CLONE = [
  ['docs', '.md'],
  ['docs', '.png'],
  ['kernels', '.ts'],
  ['web/src', '.tsx'],
  ['dist/cli', '.cjs'],
];

export const HAS_CORPUS = Boolean(DATA);

export const CORPUS_NOTE = DATA
  ? `The corpus is ${join(DATA, 'corpus')}.`
  : 'HUFFKIT_DATA is not set, so files of this clone stand in for the corpus. The figures are not those of the docs.';

function joinFiles(folder: string, ending: string): Uint8Array {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith(ending),
  );
  return Buffer.concat(names.sort().map((name) => readFileSync(join(folder, name))));
}

export function loadCorpus(): Sample[] {
  if (!DATA)
    return OF_A_CLONE.map(([folder, ending]) => ({
      name: basename(folder) + ending,
      bytes: joinFiles(folder, ending),
    }));
  const folder = join(DATA, 'corpus');
  return readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
}

export function totalLength(items: readonly Uint8Array[]): number {
  return items.reduce((sum, item) => sum + item.length, 0);
}
