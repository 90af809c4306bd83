import { lstatSync, statSync } from 'node:fs';
import { checkType } from '../../core/arguments.ts';
import { checkWriting, type ZipOptions } from '../../formats/zip/entry-options.ts';
import { alreadyExists, writeAtomically } from '../atomic-file.ts';
import { attemptNow, FileError } from '../file-error.ts';
import { checkAsyncOptions, type FileOptions, type Path, type Progress, readPath } from '../run-job.ts';
import { type ListOptions, listFiles } from './list-files.ts';
import { writeArchive } from './write-files.ts';

/** An `mtime` takes the place of each file's own, so that the bytes depend on names, modes and contents alone. */
export interface ZipFolderOptions extends ZipOptions, ListOptions, FileOptions {}

export const NEW_FILE_MODE = 0o666;

/**
 * Writes all that is in `folder` to the ZIP archive `to`, on all cores. The archive appears whole or not at all.
 * @throws {FileError} if a file cannot be read, or `to` exists and `overwrite` is not set.
 */
export async function zipFolder(folder: Path, to: Path, options: ZipFolderOptions = {}): Promise<Progress> {
  folder = readPath('folder', folder);
  to = readPath('to', to);
  checkWriting(options);
  checkAsyncOptions(options);
  const overwrite = checkType('overwrite', options.overwrite, 'boolean') ?? false;
  if (!overwrite && attemptNow(to, 'create', () => lstatSync(to, { throwIfNoEntry: false })))
    throw alreadyExists(to);
  if (!attemptNow(folder, 'read', () => statSync(folder)).isDirectory())
    throw new FileError(folder, 'ENOTDIR', 'Is not a folder.');
  const walk = {
    filter: checkType('filter', options.filter, 'function'),
    followLinks: checkType('followLinks', options.followLinks, 'boolean'),
    isRecursive: true,
    output: attemptNow(to, 'create', () => statSync(to, { bigint: true, throwIfNoEntry: false })),
  };
  let last: Progress = { bytesRead: 0, bytesWritten: 0 };
  const onProgress = (progress: Progress): void => {
    last = progress;
    options.onProgress?.(progress);
  };
  const chunks = writeArchive([...listFiles(folder, '', walk)], { ...options, onProgress });
  await writeAtomically(to, chunks, { overwrite, durable: false, like: NEW_FILE_MODE });
  return last;
}
