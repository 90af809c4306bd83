// Which files and entries a `zip` command is about.
import { type BigIntStats, lstatSync } from 'node:fs';
import { basename, normalize, parse, resolve, sep } from 'node:path';
import type { PlacedEntry } from '../../formats/zip/records/entry.ts';
import type { FileError } from '../../node/files/file-error.ts';
import { followLinks } from '../../node/files/sink.ts';
import { type ListedFile, listFiles, type Named, type Walk } from '../../node/zip/list-files.ts';
import { printError, printWarning } from '../display/print.ts';
import { EXIT } from '../exit-status.ts';
import { expandLists } from './arguments.ts';
import { Patterns } from './patterns.ts';

export interface SelectionFlags {
  recursePaths?: boolean;
  exclude?: string[];
  include?: string[];
  junkPaths?: boolean;
  symlinks?: boolean;
  dirEntries: boolean;
  quiet?: boolean;
}

/** Info-ZIP passes over these and succeeds. A file that is there and cannot be read is a failure. */
const NOTHING_TO_READ = ['ENOENT', 'ENOTDIR', 'ELOOP', 'NOT_ARCHIVABLE', 'SPECIAL_FILE'];

/** It is printed with -q too, as the archive is not what was asked for. */
export function reportLeftOut({ file, code, message }: FileError): void {
  printError(`${file}: ${message} It is left out.`);
  if (!NOTHING_TO_READ.includes(code)) process.exitCode = EXIT.failure;
}

/** A path loses what would lead out of the folder that it is extracted into. */
function nameOf(path: string): string {
  const parts = normalize(path.slice(parse(path).root.length)).split(sep);
  return parts.filter((part) => !/^\.{0,2}$/.test(part)).join('/');
}

/**
 * A path or a pattern as Info-ZIP compares it: as it was written, but for any `/` and `./` at its start.
 * The current folder has no name, or `-x '.*'` would leave out all that is in it.
 */
const asWritten = (path: string): string => path.replaceAll(sep, '/').replace(/^\/*(\.(\/|$))*/, '');

/** A folder's path has no slash at its end, unless it was written with one. */
function namesOf({ name, path }: Named): string[] {
  const written = asWritten(path);
  return [name, name.endsWith('/') && !written.endsWith('/') ? `${written}/` : written];
}

export class Selection {
  /** By their names in the archive. */
  readonly files = new Map<string, ListedFile>();
  /** The names of what is there but could not be read. A folder's ends in `/`. */
  readonly #unreadable: string[] = [];
  readonly #flags: SelectionFlags;
  readonly #excluded: Patterns;
  readonly #included: Patterns;
  readonly #patterns: Patterns[] = [];

  constructor(flags: SelectionFlags) {
    this.#flags = flags;
    [this.#excluded, this.#included] = [flags.exclude, flags.include].map((list) =>
      this.#read(expandLists(list)),
    );
  }

  /** Takes the files at `paths`. A path that is no file is a pattern for the `entries` whose files are to be read again. */
  gather(paths: string[], entries: PlacedEntry[], output: BigIntStats | undefined): void {
    const { recursePaths = false, symlinks } = this.#flags;
    const hasPatterns = !this.#excluded.isEmpty || this.#flags.include !== undefined;
    const walk: Walk = {
      followLinks: !symlinks,
      output,
      takes: (named) => !hasPatterns || this.#takes(...namesOf(named)),
      enters: (named) => recursePaths && !this.#excluded.covers(...namesOf(named)),
      onError: (error, { name }) => {
        if (!['ENOENT', 'ENOTDIR'].includes(error.code)) this.#unreadable.push(name);
        reportLeftOut(error);
      },
    };
    const absent = entries.length > 0 ? paths.filter((path) => !isThere(path)) : [];
    const patterns = new Patterns(absent, (path) => [asWritten(path)]);
    const matching = entries.filter(({ name }) => patterns.matches(name));
    const forEntries = new Set(absent);
    for (const path of patterns.unmatched) forEntries.delete(path);
    for (const path of paths) {
      if (forEntries.has(path)) continue;
      if (
        !recursePaths &&
        followLinks(path)?.isDirectory() &&
        !(symlinks && lstatSync(path).isSymbolicLink())
      )
        printWarning(`${path}: Is a folder. Use -r to take what is in it.`, this.#flags);
      for (const file of listFiles({ name: nameOf(path), path }, walk))
        this.#add(file, this.#flags.junkPaths);
    }
    this.gatherAgain(matching, output);
  }

  /** Takes the files that have the names of these entries. */
  gatherAgain(entries: PlacedEntry[], output: BigIntStats | undefined): void {
    for (const entry of entries) {
      const name = entry.name.replace(/\/$/, '');
      // An archive from anyone must not choose files outside the current folder.
      if (name === '' || nameOf(name) !== name || this.files.has(entry.name) || !this.#takes(entry.name))
        continue;
      const walk: Walk = {
        followLinks: !this.#flags.symlinks,
        output,
        takes: (named) => named.name === entry.name,
        enters: () => false,
        onError: ({ file, message }) =>
          printWarning(`${file}: ${message} Its entry is not updated.`, this.#flags),
      };
      for (const file of listFiles({ name, path: name }, walk)) this.#add(file, false);
    }
  }

  /** The entries that `-d` names. The name of a file that exists is no pattern, and that of a folder needs no slash. */
  toDelete(patterns: string[], entries: PlacedEntry[]): Set<PlacedEntry> {
    const named = this.#read(patterns, (pattern) => {
      if (this.#flags.junkPaths) return [basename(pattern)];
      if (!isThere(pattern)) return [pattern, asWritten(pattern)];
      const name = asWritten(pattern).replace(/[*?[\\]/g, '\\$&');
      if (!followLinks(pattern)?.isDirectory()) return [name];
      // With -D a folder stands for no entry, here as when it is added.
      return this.#flags.dirEntries ? [name.replace(/\/*$/, '/')] : [];
    });
    return new Set(entries.filter(({ name }) => named.matches(name) && this.#takes(name)));
  }

  /** Whether the entry's file may well exist, though it is not among `files`. */
  isUnreadable({ name }: PlacedEntry): boolean {
    return this.#unreadable.some(
      (other) => other === '' || name === other || name.startsWith(other.replace(/\/?$/, '/')),
    );
  }

  /** It is printed with -q too, as a mistyped pattern lets in what was meant to stay out. */
  reportUnmatched(): void {
    for (const patterns of this.#patterns)
      for (const pattern of patterns.unmatched)
        printError(`${pattern}: Warning: this pattern matches nothing.`);
  }

  #read(list: string[], readings = (pattern: string): string[] => [asWritten(pattern)]): Patterns {
    const patterns = new Patterns(list, readings);
    this.#patterns.push(patterns);
    return patterns;
  }

  #takes(...names: string[]): boolean {
    // Both lists are always asked, so that each pattern that matches is noted.
    const isIncluded = this.#included.matches(...names) || this.#flags.include === undefined;
    return !this.#excluded.matches(...names) && isIncluded;
  }

  #add(file: ListedFile, junksPath: boolean | undefined): void {
    if (file.type === 'folder' && (junksPath || !this.#flags.dirEntries)) return;
    if (junksPath) file.name = basename(file.name);
    const other = this.files.get(file.name)?.path;
    if (other !== undefined && resolve(other) !== resolve(file.path))
      throw new Error(`${other} and ${file.path} would both be named ${file.name}.`);
    this.files.set(file.name, file);
  }
}

function isThere(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}
