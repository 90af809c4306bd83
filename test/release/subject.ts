// The built package that the pins are tried on: this checkout, or the one that HUFFKIT_PACKAGE names.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

export const ROOT = resolve(process.env.HUFFKIT_PACKAGE ?? join(import.meta.dirname, '../..'));
export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `huffkit${path.slice(1)}`);

/** Loads an entry point by its name, through the package's `exports`. */
export const load = createRequire(join(ROOT, 'package.json'));

export const CLI = join(ROOT, manifest.bin.huffkit);
export const huffkit = (args, cwd?) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
