import { TestRunner } from 'vitest';

/** Skips the running test for want of something. `.ci/run` provides everything, so under CI it fails. */
export function missing(what) {
  if (process.env.CI) throw new Error(`This test needs ${what}`);
  TestRunner.getCurrentTest().context.skip(`needs ${what}`);
}
