// Runs the tests of consumer/jest as a user would: no configuration, and no transform of node_modules.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { ENTRIES, INSTALLED, installedApart, MANIFEST, PROJECT, run } from './project.ts';

const cwd = join(PROJECT, 'jest');

/** What each ES module exports, for the CommonJS one to match. */
const names = {};
beforeAll(async () => {
  for (const entry of ENTRIES) {
    const file = join(INSTALLED, MANIFEST.exports[entry.replace('huffkit', '.')].default);
    names[entry] = Object.keys(await import(pathToFileURL(file).href)).sort();
  }
});

// In band, Jest waits for whatever a test leaves running, so a worker that held it would time this out.
test.each([
  [29, 'node'],
  [29, 'jsdom'],
  [30, 'node'],
  [30, 'jsdom'],
])('every entry point works in Jest %i, in the %s environment', async (version, environment) => {
  const jest = installedApart('toolchains', `jest-${version}/bin/jest.js`);
  const flags = ['--runInBand', '--json', `--cacheDirectory=${join(PROJECT, '../jest-cache')}`];
  if (environment === 'jsdom')
    flags.push(`--env=${installedApart('toolchains', `jsdom-for-jest-${version}`)}`);
  const env = { EXPORTED_NAMES: JSON.stringify(names) };
  expect(JSON.parse(await run(process.execPath, [jest, ...flags], { cwd, env }))).toMatchObject({
    success: true,
    numPassedTestSuites: readdirSync(cwd).filter((name) => name.endsWith('.test.js')).length,
  });
});
