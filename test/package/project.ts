// The project that has the tarball installed. Its own files come from consumer/.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { inject, onTestFinished } from 'vitest';
import { LOOPBACK, serveSite } from '../../src/cli/explore/site-server.ts';
import { missing } from '../support/missing.ts';

export const TARBALL = inject('tarball');
export const PROJECT = inject('project');
export const INSTALLED = join(PROJECT, 'node_modules/huffkit');
export const MANIFEST = JSON.parse(readFileSync(join(INSTALLED, 'package.json'), 'utf8'));

/** Every entry point, by the name that a user gives. */
export const ENTRIES = Object.keys(MANIFEST.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `huffkit${path.slice(1)}`);

/** A development tool of the checkout. */
export const tool = (name) => resolve('node_modules/.bin', name);

/** A file among the packages that are installed apart, in `folder`. */
export function installedApart(folder, file) {
  const path = join(import.meta.dirname, folder, 'node_modules', file);
  return existsSync(path) ? path : missing(`${file}: run 'npm ci --prefix test/package/${folder}'`);
}

/** Gives the standard output. A failure shows it too, as many tools report there. */
export async function run(program, args, { cwd = PROJECT, env = {} } = {}) {
  // Vitest's NODE_ENV would turn a production build into something else.
  const options = { cwd, env: { ...process.env, NODE_ENV: undefined, NO_COLOR: '1', ...env } };
  try {
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const runNode = async (...args) => JSON.parse(await run(process.execPath, args));

/** Serves a folder of the project until the test ends, and gives its address. */
export async function serve(folder = '') {
  const server = await serveSite(join(PROJECT, folder), 0);
  onTestFinished(() => void server.close());
  return `http://${LOOPBACK}:${server.address().port}/`;
}
