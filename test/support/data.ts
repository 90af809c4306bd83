// The public test data, which is not in the repository. HUFFKIT_DATA names its folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { missing } from './missing.ts';

const folder = process.env.HUFFKIT_DATA;

/** Like `describe`, but without the data it is skipped, and says so. Under CI it fails. */
export function describeWithData(name, body) {
  if (folder) return describe(name, body);
  if (!process.env.CI) console.warn(`Skipped "${name}": set HUFFKIT_DATA to the test data folder to run it.`);
  return test(name, () => missing('the test data folder in HUFFKIT_DATA'));
}

export const dataPath = (...parts) => join(folder, ...parts);
export const readData = (...parts) => readFileSync(dataPath(...parts));
export const corpusNames = () => readdirSync(dataPath('corpus'));
