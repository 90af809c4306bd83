// Records the pins of the built package in a folder named for its version. Run it once, at a release.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFlags, listJsonKeys } from './list-command.ts';
import { listExports, writeTypeChecks } from './list-library.ts';
import { ENTRIES, manifest } from './subject.ts';

/** It has pako's names, some of which mean other things in the rest of the package. */
const PAKO = 'huffkit/pako';

const lines = (items) => `${items.join('\n')}\n`;
const files = {
  'exports.txt': lines(listExports()),
  'flags.txt': lines(listFlags()),
  'json-keys.txt': lines(listJsonKeys()),
  'types.ts': lines(writeTypeChecks(ENTRIES.filter((entry) => entry !== PAKO))),
  'types-pako.ts': lines(writeTypeChecks([PAKO])),
};

// This throws if the folder exists, so that a release's pins are never rewritten.
const folder = join(import.meta.dirname, manifest.version);
mkdirSync(folder);
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
