import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, errorsOf } from './compiler.ts';
import { RELEASES } from './pins.ts';

const PROGRAMS = [
  join(import.meta.dirname, 'program.ts'),
  ...RELEASES.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  ),
];

// The DOM and Node each declare their own web streams.
test.each([
  ['with', ['es2023', 'dom', 'dom.asynciterable']],
  ['without', ['es2023']],
])('programs typed against a release compile %s the DOM', (_title, libs) => {
  expect(errorsOf(compile(PROGRAMS, libs))).toBe('');
});
