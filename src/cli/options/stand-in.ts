// What the stand-ins for gzip and bzip2 share.
import { type BigIntStats, lstatSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { license, version } from '../../../package.json';
import { isDescriptorPath } from '../../node/files/source.ts';
import { EXIT } from '../exit-status.ts';

export const SPECIAL = 'is not a directory or a regular file';
const SET_USER_ID = 0o4000n;
const SET_GROUP_ID = 0o2000n;
const STICKY = 0o1000n;

/** Adds -V and -L. A wrong command line gets status 1, as 2 means a warning in gzip and damage in bzip2. */
export function addStandInOptions(command: Command): Command {
  return command
    .version(`huffkit ${version}`, '-V, --version', 'show the version')
    .version(`huffkit ${version}\nLicence: ${license}`, '-L, --license', 'show the licence')
    .exitOverride((error) => {
      if (error.exitCode !== 0) process.exitCode = EXIT.failure;
      throw error;
    });
}

/** Refuses a symbolic link, unless links are to be followed. */
export function statInput(path: string, followsLinks = false): BigIntStats {
  const stats = (followsLinks ? statSync : lstatSync)(path, { bigint: true });
  if (stats.isSymbolicLink()) throw new Error('Is a symbolic link. Use -f or -c to follow it.');
  return stats;
}

/** What about this file would be lost, or go wrong, if it were replaced. */
export function objectToReplacing(path: string, stats: BigIntStats, force = false): string | undefined {
  if (!stats.isFile() || isDescriptorPath(path)) return SPECIAL;
  if (stats.mode & SET_USER_ID) return 'is set-user-ID on execution';
  if (stats.mode & SET_GROUP_ID) return 'is set-group-ID on execution';
  if (force) return undefined;
  if (stats.mode & STICKY) return 'has the sticky bit set';
  if (stats.nlink > 1n) return `has ${stats.nlink - 1n} other link${stats.nlink > 2n ? 's' : ''}`;
  return undefined;
}

/** tar may stop reading early. It then forgives a death by SIGPIPE, but no exit status other than 0. */
export function dieOfClosedPipe(): void {
  process.exitCode = EXIT.closedPipe;
  if (process.platform === 'win32') return;
  // Node ignores the signal, until the removal of a last listener restores its default action.
  const listener = () => {};
  process.on('SIGPIPE', listener).off('SIGPIPE', listener);
  process.kill(process.pid, 'SIGPIPE');
}
