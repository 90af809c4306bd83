import { type BigIntStats, closeSync, constants, fstatSync, openSync } from 'node:fs';

/** A file's stats, and its path if they came from that rather than from a descriptor. */
export interface SeenFile {
  stats: BigIntStats;
  path?: string;
}

/**
 * On Windows, libuv 1.49 and 1.50 give a path another device number than its descriptor. So where only those
 * differ, descriptors decide. In doubt the files count as one, which keeps an input from being overwritten.
 */
export function isSameFile(a: SeenFile, b: SeenFile): boolean {
  if (a.stats.ino !== b.stats.ino) return false;
  try {
    return a.stats.dev === b.stats.dev || deviceWhenOpen(a) === deviceWhenOpen(b);
  } catch {
    return true;
  }
}

/** Like `isSameFile`, but it says no in doubt: a file system without inodes gives 0 for every file. */
export function isKnownToBe(stats: BigIntStats, other: BigIntStats | undefined): boolean {
  return other !== undefined && stats.ino !== 0n && isSameFile({ stats }, { stats: other });
}

function deviceWhenOpen({ stats, path }: SeenFile): bigint {
  // Opening a pipe or a device has effects of its own.
  if (path === undefined || !(stats.isFile() || stats.isDirectory())) return stats.dev;
  const fd = openSync(path, constants.O_RDONLY);
  try {
    return fstatSync(fd, { bigint: true }).dev;
  } finally {
    closeSync(fd);
  }
}
