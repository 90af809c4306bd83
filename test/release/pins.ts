// Reads what freeze.ts recorded, for all releases together.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASES = readdirSync(import.meta.dirname)
  .filter((name) => /^\d/.test(name))
  .map((version) => join(import.meta.dirname, version));

export const pinned = (file) => [
  ...new Set(RELEASES.flatMap((folder) => readFileSync(join(folder, file), 'utf8').trim().split('\n'))),
];

/** The lines of exports.txt. `kind` is `function`, `object`, `static`, `member` or `option`. */
export const EXPORTS = pinned('exports.txt').flatMap((line) => {
  const [entry, name, kind, ...keys] = line.split(' ');
  return keys.length === 0 ? [{ entry, name, kind }] : keys.map((key) => ({ entry, name, kind, key }));
});
