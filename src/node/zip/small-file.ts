// Reads the content of an entry that is small enough to hold.
import { closeSync, fstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { notRegular, READ_WITHOUT_WAITING } from '../source.ts';
import type { ListedFile } from './list-files.ts';

export interface SmallFile {
  content: Uint8Array;
  /** Whether it was written to while it was read, so that the content may mix old and new. */
  hasChanged: boolean;
}

/** A read is short, so another try often falls between two writes. */
const MAX_TRIES = 3;

function readOpen(fd: number, path: string): SmallFile {
  const before = fstatSync(fd);
  // It may have been swapped for a pipe since it was listed.
  if (!before.isFile()) throw notRegular(path);
  // The files of /proc claim to be empty.
  if (before.size === 0) return { content: readFileSync(fd), hasChanged: false };
  const buffer = Buffer.allocUnsafe(before.size);
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count)
    count = readSync(fd, buffer, length, buffer.length - length, length);
  const after = fstatSync(fd);
  const hasChanged =
    after.size !== before.size || after.mtimeMs !== before.mtimeMs || after.ctimeMs !== before.ctimeMs;
  return { content: length === buffer.length ? buffer : buffer.subarray(0, length), hasChanged };
}

export function readSmallFile({ path, type }: ListedFile): SmallFile {
  if (type !== 'file')
    return { content: type === 'link' ? readlinkSync(path, 'buffer') : new Uint8Array(0), hasChanged: false };
  const fd = openSync(path, READ_WITHOUT_WAITING);
  try {
    for (let tries = 1; ; tries++) {
      const file = readOpen(fd, path);
      if (!file.hasChanged || tries === MAX_TRIES) return file;
    }
  } finally {
    closeSync(fd);
  }
}
