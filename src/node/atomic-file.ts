import { closeSync, fsync, linkSync, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { promisify } from 'node:util';
import { onEarlyEnd } from './cleanup.ts';
import { attempt, errorCode, FileError } from './file-error.ts';
import { copyMetadata, type Metadata } from './metadata.ts';
import { writeChunks } from './write-chunks.ts';

export interface AtomicOptions {
  /** Replace what has the name already. */
  overwrite: boolean;
  /** Return only once the data and its name would survive a power cut. */
  durable: boolean;
  /** The metadata to give the file, or else the mode to create with, before the umask. */
  like: Metadata | number;
}

const OWNER_ONLY = 0o600;

const fsyncAsync = promisify(fsync);

/** Writes a file that appears under `path` complete, or not at all. */
export async function writeAtomically(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  { overwrite, durable, like }: AtomicOptions,
): Promise<void> {
  // Not made from the final name, which may be as long as a name can be. Not joined, as that would
  // resolve ".." without regard for links.
  const temporary = `${dirname(path)}${sep}.huffkit-${Math.random().toString(36).slice(2)}.tmp`;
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
      await attempt(path, 'create', () => (overwrite ? renameSync : renameToFreeName)(temporary, path));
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
