import { execFileSync } from 'node:child_process';
import { findOnPath } from '../support/missing.ts';

/** Runs bzip2 or lbzip2 as a filter. */
export const through = (program, flags, input) =>
  new Uint8Array(execFileSync(findOnPath(program), [flags], { input, maxBuffer: 2 ** 30 }));
