// Which files an argument stands for, and which of them gzip leaves alone.
import { type BigIntStats, lstatSync, readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { INDEX_SUFFIX } from '../../formats/gzip/bgzf-index.ts';
import { asFileError } from '../../node/file-error.ts';
import { isSameFile, type SeenFile } from '../../node/same-file.ts';
import { isDescriptorPath } from '../../node/source.ts';
import { printError } from '../print.ts';
import { type GzipFlags, readsGzip, writesFiles } from './flags.ts';
import { compressedSuffix, findCompressed } from './names.ts';
import { fail, warn } from './report.ts';

const SPECIAL = 'is not a directory or a regular file';
const SET_USER_ID = 0o4000n;
const SET_GROUP_ID = 0o2000n;
const STICKY = 0o1000n;

/** Yields the files to work on, and reports the others. `folders` are those that led to `argument`. */
export function* selectFiles(argument: string, flags: GzipFlags, folders: SeenFile[] = []): Iterable<string> {
  let path = argument;
  try {
    if (readsGzip(flags)) path = findCompressed(argument, flags.suffix);
    const followsLinks = flags.force || !writesFiles(flags);
    const stats = (followsLinks ? statSync : lstatSync)(path, { bigint: true });
    if (stats.isSymbolicLink()) throw new Error('Is a symbolic link. Use -f or -c to follow it.');
    if (stats.isDirectory()) {
      if (!flags.recursive) warn(`${path} is a directory -- ignored`, flags);
      else if (folders.some((folder) => isSameFile(folder, { stats, path })))
        warn(`${path} leads back to a directory above it -- ignored`, flags);
      else for (const entry of entries(path)) yield* selectFiles(entry, flags, [...folders, { stats, path }]);
      return;
    }
    const objection = objectTo(path, stats, flags, folders.length > 0);
    if (objection) warn(`${path} ${objection} -- ignored`, flags);
    else if (admitName(path, flags)) yield path;
  } catch (error) {
    fail(asFileError(path, 'read', error), path);
  }
}

/** Listed in full before any work, so that outputs are not taken for inputs. */
function entries(folder: string): string[] {
  // Not joined, as that would resolve ".." without regard for links.
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return readdirSync(folder)
    .sort()
    .map((name) => prefix + name);
}

function objectTo(path: string, stats: BigIntStats, flags: GzipFlags, inFolder: boolean): string | undefined {
  // A pipe that was not asked for by name may never have a writer.
  if (!writesFiles(flags)) return inFolder && !stats.isFile() ? SPECIAL : undefined;
  return objectToReplacing(path, stats, flags.force);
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

/** Whether the file's suffix fits the work. A mix of names is expected in a folder, and is no news. */
function admitName(path: string, flags: GzipFlags): boolean {
  const suffix = compressedSuffix(path, flags.suffix);
  const isNews = flags.verbose || !(flags.recursive || flags.quiet);
  if (readsGzip(flags)) {
    const goesByName = flags.test || flags.list ? flags.recursive : !flags.stdout;
    if (suffix || !goesByName) return true;
    if (isNews) warn(`${path}: unknown suffix -- ignored`, flags);
  } else {
    // A second run over a folder must not compress the indexes of the first.
    const ending = flags.bgzf && path.endsWith(INDEX_SUFFIX) ? INDEX_SUFFIX : suffix;
    if (!ending || flags.force || flags.stdout) return true;
    if (isNews) printError(`${path} already has ${ending} suffix -- unchanged`);
  }
  return false;
}
