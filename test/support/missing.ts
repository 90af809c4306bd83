import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { TestRunner } from 'vitest';

/** Skips the running test for want of something. `.ci/run` provides everything, so under CI it fails. */
export function missing(what) {
  if (process.env.CI) throw new Error(`This test needs ${what}`);
  TestRunner.getCurrentTest().context.skip(`needs ${what}`);
}

/** The path of the first of these programs that is on PATH. With none, the test is `missing` it. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find(existsSync) ?? missing(`${names[0]} on PATH`);
}
