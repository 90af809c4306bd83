// `zip -m`: removes files once the archive that holds them is safely on disk.
import { lstatSync, readlinkSync, rmdirSync, unlinkSync } from 'node:fs';
import { updateCrc32 } from '../../core/kernels/checksum.ts';
import type { ZipReader } from '../../formats/zip/read/reader.ts';
import type { PlacedEntry } from '../../formats/zip/records/entry.ts';
import { resultOf, storeAll } from '../../formats/zip/write/write-entry.ts';
import { attemptNow, errorCode, FileError } from '../../node/files/file-error.ts';
import { Source } from '../../node/files/source.ts';
import { isAsListed, type ListedFile } from '../../node/zip/list-files.ts';
import { reportFailure } from '../failure.ts';
import { consume } from './archives.ts';

/** An entry counts as up to date by its time and size. Before its file is removed, their contents must be the same too. */
async function checkHeld(reader: ZipReader, entry: PlacedEntry, { path, type }: ListedFile): Promise<void> {
  if (type === 'folder') return;
  await consume(reader.chunks(entry));
  const source = type === 'file' ? await Source.open(path, { regularOnly: true }) : undefined;
  const { crc32, size } = source
    ? await resultOf(storeAll(source)).finally(() => source.close())
    : { crc32: updateCrc32(0, readlinkSync(path, 'buffer')), size: entry.size };
  if (crc32 !== entry.crc32 || size !== entry.size)
    throw new FileError(
      path,
      'CHANGED',
      'The archive has other content under its name, so it was not removed.',
    );
}

function remove(file: ListedFile): void {
  const { path, type } = file;
  const own = lstatSync(path, { throwIfNoEntry: false });
  if (!own) return;
  if (type === 'folder') {
    try {
      if (own.isDirectory()) rmdirSync(path);
    } catch (error) {
      // It still holds what was left out, or it is the current folder.
      if (!['ENOTEMPTY', 'EEXIST', 'EINVAL', 'ENOTDIR'].includes(errorCode(error) ?? '')) throw error;
    }
    return;
  }
  // Removing a link that was followed leaves what it led to.
  const wasFollowed = type === 'file' && own.isSymbolicLink();
  if (!wasFollowed && !isAsListed(file, own))
    throw new FileError(path, 'CHANGED', 'Changed since it was read, so it was not removed.');
  unlinkSync(path);
}

/** `current` are the files that were not read, as their entries in the earlier archive seemed up to date. */
export async function removeFiles(
  written: ListedFile[],
  current: Map<ListedFile, PlacedEntry>,
  reader: ZipReader | undefined,
): Promise<void> {
  const held = [...written];
  for (const [file, entry] of current) {
    await checkHeld(reader as ZipReader, entry, file).then(
      () => held.push(file),
      (error: unknown) => reportFailure(error, `${file.path}: Not removed`),
    );
  }
  // What is in a folder has a longer path, and so goes before it.
  for (const file of held.sort((a, b) => b.path.length - a.path.length)) {
    try {
      attemptNow(file.path, 'remove', () => remove(file));
    } catch (error) {
      reportFailure(error, file.path);
    }
  }
}
