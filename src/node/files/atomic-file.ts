import { closeSync, fsync, linkSync, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { promisify } from 'node:util';
import { onEarlyEnd } from '../cleanup.ts';
import { attempt, errorCode, FileError } from './file-error.ts';
import { copyMetadata, type Metadata } from './metadata.ts';
import type { Source } from './source.ts';
import { type Chunks, writeChunks } from './write-chunks.ts';

export interface AtomicOptions {
  /** Replace what has the name already. If that is given as an open file, it is replaced only while unchanged. */
  overwrite: boolean | Source;
  /** Return only once the data and its name would survive a power cut. */
  durable: boolean;
  /** The metadata to give the file, or else the mode to create with, before the umask. */
  like: Metadata | number;
}

const OWNER_ONLY = 0o600;

const fsyncAsync = promisify(fsync);

/** It is not made from the final name, which may be as long as a name can be. */
export const temporaryName = (): string => `.huffkit-${Math.random().toString(36).slice(2)}.tmp`;

/** The parts are not joined, as that would resolve ".." without regard for links. */
const beside = (path: string, name: string): string => `${dirname(path)}${sep}${name}`;

/** Writes a file that appears under `path` complete, or not at all. */
export async function writeAtomically(
  path: string,
  chunks: Chunks,
  { overwrite, durable, like }: AtomicOptions,
): Promise<void> {
  const temporary = beside(path, temporaryName());
  const removeTemporary = () => rmSync(temporary, { force: true });
  const cancelCleanup = onEarlyEnd(removeTemporary);
  try {
    const mode = typeof like === 'number' ? like : OWNER_ONLY;
    // Synchronous, so that the file cannot appear just after a signal's cleanup.
    const fd = await attempt(path, 'create', () => openSync(temporary, 'wx', mode));
    try {
      try {
        await writeChunks(path, fd, chunks);
        if (typeof like !== 'number') await attempt(path, 'set attributes', () => copyMetadata(fd, like));
        if (durable) await attempt(path, 'write', () => fsyncAsync(fd));
      } finally {
        // A network file system may report a failed write only now.
        await attempt(path, 'write', () => closeSync(fd));
      }
      await attempt(path, 'create', () => {
        if (typeof overwrite === 'object') renameOverUnchanged(temporary, path, overwrite);
        else (overwrite ? renameSync : renameToFreeName)(temporary, path);
      });
    } finally {
      removeTemporary();
    }
  } finally {
    cancelCleanup();
  }
  if (durable) await attempt(path, 'write', () => syncDirectory(dirname(path)));
}

export function alreadyExists(path: string): FileError {
  return new FileError(path, 'EEXIST', 'Already exists.');
}

/**
 * Of two programs that each made a new version of one file, only the first may replace it. A lock makes the check and
 * the rename one step. It is held for those alone, so a program that is killed while it works leaves none behind.
 */
function renameOverUnchanged(from: string, to: string, earlier: Source): void {
  const lock = beside(to, `.huffkit-${earlier.stats.ino}.lock`);
  try {
    closeSync(openSync(lock, 'wx'));
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    const message = `Another program is changing it, so this change was not made. Try again; if none is, remove ${lock}.`;
    throw new FileError(to, 'CHANGED', message);
  }
  try {
    if (earlier.hasChanged()) throw changedMeanwhile(to);
    renameSync(from, to);
  } finally {
    rmSync(lock, { force: true });
  }
}

export function changedMeanwhile(path: string): FileError {
  return new FileError(
    path,
    'CHANGED',
    'Another program changed it meanwhile, so this change was not made. Try again.',
  );
}

/** Unlike a rename, a link fails if the name was taken in the meantime. */
function renameToFreeName(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    if (lstatSync(to, { throwIfNoEntry: false })) throw alreadyExists(to);
    // Some file systems have no hard links.
    renameSync(from, to);
  }
}

async function syncDirectory(path: string): Promise<void> {
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    await fsyncAsync(fd);
  } catch (error) {
    // Windows, some file systems and write-only folders offer no way to do this.
    if (!['EACCES', 'EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
