// The files that go into an archive, in an order that depends on their names alone.
import { isUtf8 } from 'node:buffer';
import { type BigIntStats, lstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { decodeEither } from '../../formats/zip/records/encodings.ts';
import { asFileError, attemptNow, FileError } from '../files/file-error.ts';
import { isKnownToBe } from '../files/same-file.ts';

/** A file or folder on disk, and the name that it is to have. */
export interface Named {
  /** In the archive. A folder's ends in `/`. */
  name: string;
  path: string;
}

export interface ListedFile extends Named {
  type: 'file' | 'folder' | 'link';
  size: number;
  mode: number;
  mtime: number;
  /** Any change to the file alters this. One with several names has none, as removing another name alters it too. */
  ctime: number | undefined;
}

export interface Walk {
  followLinks: boolean;
  /** The archive itself, which must not go into itself. */
  output: BigIntStats | undefined;
  /** Whether something gets an entry. */
  takes(named: Named): boolean;
  /** Whether to look into a folder. `isTaken` is what `takes` said of it. */
  enters(folder: Named, isTaken: boolean): boolean;
  /** Is told of what was wanted and cannot be listed. The walk goes on unless this throws. */
  onError(error: FileError, named: Named): void;
}

/** Whether a file or link has not changed since it was listed. A link is listed without a size. */
export function isAsListed({ type, size, mtime, ctime }: ListedFile, now: Stats): boolean {
  return (
    now.mtimeMs === mtime && now.ctimeMs === (ctime ?? now.ctimeMs) && (type === 'link' || now.size === size)
  );
}

/** Windows has no modes. Node makes up 0o666, which on Unix lets anyone write to a file and no one enter a folder. */
function modeOf(stats: Stats): number {
  const mode = stats.mode & 0o7777;
  if (stats.isDirectory() && (mode & 0o111) === 0) return 0o755;
  return process.platform === 'win32' && !stats.isSymbolicLink() ? mode & 0o755 : mode;
}

/** The parts are not joined, as that would resolve ".." without regard for links. */
const within = (folder: Named, child: string): Named => ({
  name: folder.name + child,
  path: folder.path.endsWith(sep) ? folder.path + child : folder.path + sep + child,
});

/** By code units, whatever the locale. EPUB and ODF want the entry `mimetype` first. */
export function compareNames(a: string, b: string): number {
  return a === 'mimetype' || (b !== 'mimetype' && a < b) ? -1 : 1;
}

function childrenOf(folder: Named, walk: Walk): string[] {
  let children: string[];
  try {
    children = readdirSync(folder.path);
  } catch (error) {
    walk.onError(asFileError(folder.path, 'read', error) as FileError, folder);
    return [];
  }
  // Node puts this character in the place of bytes that are not UTF-8, and no file is then found by the name.
  if (children.some((child) => child.includes('\ufffd'))) {
    const written = attemptNow(folder.path, 'read', () => readdirSync(folder.path, 'buffer'));
    children = written.filter((bytes) => isUtf8(bytes)).map(String);
    for (const bytes of written.filter((each) => !isUtf8(each))) {
      const named = { ...within(folder, String(bytes)), name: folder.name + decodeEither(bytes) };
      if (walk.takes(named))
        walk.onError(new FileError(named.path, 'NOT_ARCHIVABLE', 'Its name is not UTF-8.'), named);
    }
  }
  return children.sort(folder.name === '' ? compareNames : undefined);
}

/** A file, or a folder and all below it. A folder with an empty name has no entry. `above` are the folders that led here. */
export function* listFiles(
  { name, path }: Named,
  walk: Walk,
  above: BigIntStats[] = [],
): Iterable<ListedFile> {
  const stat = walk.followLinks || name === '' ? statSync : lstatSync;
  let stats: Stats;
  let identity: BigIntStats | undefined;
  try {
    stats = stat(path);
    // Only these tell files apart on NTFS, but they are slow to make, so they are taken only where they may matter.
    if (stats.isDirectory() || stats.ino === Number(walk.output?.ino))
      identity = stat(path, { bigint: true });
  } catch (error) {
    if (name === '' || walk.takes({ name, path }))
      walk.onError(asFileError(path, 'read', error) as FileError, { name, path });
    return;
  }
  if (identity && isKnownToBe(identity, walk.output)) return;
  const type = stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'file';
  const named = { name: type === 'folder' && name ? `${name}/` : name, path };
  const isTaken = name !== '' && walk.takes(named);
  const isEntered = type === 'folder' && walk.enters(named, isTaken);
  if (isTaken && type === 'file' && !stats.isFile())
    return walk.onError(
      new FileError(path, 'NOT_ARCHIVABLE', 'Is a pipe, a socket or a device, which an archive cannot hold.'),
      named,
    );
  if (isEntered && above.some((folder) => isKnownToBe(folder, identity)))
    return walk.onError(new FileError(path, 'ELOOP', 'Leads back to a folder above it.'), named);
  if (isTaken) {
    const size = type === 'file' ? stats.size : 0;
    yield {
      name: named.name,
      path,
      type,
      size,
      mode: modeOf(stats),
      mtime: stats.mtimeMs,
      ctime: stats.nlink > 1 ? undefined : stats.ctimeMs,
    };
  }
  if (!isEntered) return;
  const lineage = [...above, identity as BigIntStats];
  for (const child of childrenOf(named, walk)) yield* listFiles(within(named, child), walk, lineage);
}
