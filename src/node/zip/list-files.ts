// The files that go into an archive, in an order that depends on their names alone.
import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { attemptNow, FileError } from '../file-error.ts';
import { isSameFile } from '../same-file.ts';

export interface ListedFile {
  /** In the archive. A folder's ends in `/`. */
  name: string;
  path: string;
  type: 'file' | 'folder' | 'link';
  size: number;
  mode: number;
  mtime: number;
}

/** Which files of a folder go into an archive. */
export interface ListOptions {
  /** Chooses by the name in the archive. A folder that is left out is not entered. */
  filter?(name: string): boolean;
  /** Stores what a link leads to, and not the link. */
  followLinks?: boolean;
}

interface Walk extends ListOptions {
  isRecursive: boolean;
  /** The archive itself, which must not go into itself. */
  output: BigIntStats | undefined;
}

/** A file system without inodes gives 0 for every file. */
const isKnownToBe = (stats: BigIntStats, other: BigIntStats | undefined): boolean =>
  other !== undefined && stats.ino !== 0n && isSameFile({ stats }, { stats: other });

/** `path` and all below it. A folder with an empty `name` has no entry of its own. `above` are the folders that led here. */
export function* listFiles(
  path: string,
  name: string,
  walk: Walk,
  above: BigIntStats[] = [],
): Iterable<ListedFile> {
  const stats = attemptNow(path, 'read', () =>
    (walk.followLinks || name === '' ? statSync : lstatSync)(path, { bigint: true }),
  );
  const type = stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'file';
  const full = type === 'folder' && name ? `${name}/` : name;
  if (isKnownToBe(stats, walk.output) || (full && walk.filter?.(full) === false)) return;
  if (type === 'file' && !stats.isFile())
    throw new FileError(
      path,
      'NOT_ARCHIVABLE',
      'Is a pipe, a socket or a device, which an archive cannot hold.',
    );
  if (above.some((folder) => isKnownToBe(stats, folder)))
    throw new FileError(path, 'ELOOP', 'Leads back to a folder above it.');
  if (full)
    yield {
      name: full,
      path,
      type,
      size: type === 'file' ? Number(stats.size) : 0,
      mode: Number(stats.mode),
      mtime: Number(stats.mtimeMs),
    };
  if (type !== 'folder' || !walk.isRecursive) return;
  const children = attemptNow(path, 'read', () => readdirSync(path)).sort();
  // EPUB and ODF want this entry first.
  if (name === '' && children.includes('mimetype'))
    children.unshift(...children.splice(children.indexOf('mimetype'), 1));
  // Not joined, as that would resolve ".." without regard for links.
  for (const child of children)
    yield* listFiles(path.endsWith(sep) ? path + child : path + sep + child, full + child, walk, [
      ...above,
      stats,
    ]);
}
