// Which files an argument stands for, and which of them gzip leaves alone.
import { type BigIntStats, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { INDEX_SUFFIX } from '../../formats/gzip/bgzf-index.ts';
import { asFileError } from '../../node/files/file-error.ts';
import { isSameFile, type SeenFile } from '../../node/files/same-file.ts';
import { printError } from '../display/print.ts';
import { objectToReplacing, SPECIAL, statInput } from '../options/stand-in.ts';
import { type GzipFlags, readsGzip, writesFiles } from './flags.ts';
import { compressedSuffix, findCompressed } from './names.ts';
import { fail, warn } from './report.ts';

/** Yields the files to work on, and reports the others. `folders` are those that led to `argument`. */
export function* selectFiles(argument: string, flags: GzipFlags, folders: SeenFile[] = []): Iterable<string> {
  let path = argument;
  try {
    if (readsGzip(flags)) path = findCompressed(argument, flags.suffix);
    const stats = statInput(path, flags.force || !writesFiles(flags));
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
