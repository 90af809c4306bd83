import { TestRunner } from 'vitest';
import { onPath } from './on-path.ts';

/** Skips the running test for want of something. `.ci/run` provides everything, so under CI it fails. */
export function missing(what) {
  if (process.env.CI) throw new Error(`This test needs ${what}`);
  TestRunner.getCurrentTest().context.skip(`needs ${what}`);
}

/** The path of the first of these programs that is on PATH. With none, the test is `missing` it. */
export function findOnPath(...names) {
  return onPath(...names) ?? missing(`${names[0]} on PATH`);
}
