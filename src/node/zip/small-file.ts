// Reads the content of an entry that is small enough to hold.
import { closeSync, fstatSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs';
import { notRegular, READ_WITHOUT_WAITING } from '../files/source.ts';
import { isAsListed, type ListedFile } from './list-files.ts';

export interface SmallFile {
  content: Uint8Array;
  /** Whether it was written to while it was read, so that the content may mix old and new. */
  hasChanged: boolean;
}

/** A read is short, so another try often falls between two writes. */
const MAX_TRIES = 3;

/** Reads from the start until `buffer` is full or the file ends, and gives the length. */
function fill(fd: number, buffer: Uint8Array): number {
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count)
    count = readSync(fd, buffer, length, buffer.length - length, length);
  return length;
}

/** Whether the file is still as it was listed, and is now in `room`. */
function readAsListed(fd: number, file: ListedFile, room: Uint8Array): boolean {
  try {
    if (file.size === 0 || fill(fd, room) < file.size) return false;
  } catch {
    // The careful read finds out why.
    return false;
  }
  return isAsListed(file, fstatSync(fd));
}

function readCarefully(fd: number, path: string): SmallFile {
  const before = fstatSync(fd);
  // It may have been swapped for a pipe since it was listed.
  if (!before.isFile()) throw notRegular(path);
  // The files of /proc claim to be empty.
  if (before.size === 0) return { content: readFileSync(fd), hasChanged: false };
  const buffer = Buffer.allocUnsafe(before.size);
  const content = buffer.subarray(0, fill(fd, buffer));
  const after = fstatSync(fd);
  return {
    content,
    hasChanged:
      after.size !== before.size || after.mtimeMs !== before.mtimeMs || after.ctimeMs !== before.ctimeMs,
  };
}

/** `room` has the size that the file was listed with. As a rule, the content is read straight into it. */
export function readSmallFile(file: ListedFile, room: Uint8Array): SmallFile {
  const { path, type } = file;
  if (type !== 'file')
    return { content: type === 'link' ? readlinkSync(path, 'buffer') : room, hasChanged: false };
  const fd = openSync(path, READ_WITHOUT_WAITING);
  try {
    if (readAsListed(fd, file, room)) return { content: room, hasChanged: false };
    for (let tries = 1; ; tries++) {
      const read = readCarefully(fd, path);
      if (!read.hasChanged || tries === MAX_TRIES) return read;
    }
  } finally {
    closeSync(fd);
  }
}
