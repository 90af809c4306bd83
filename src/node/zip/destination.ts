// The folder that an archive is extracted into. Nothing is written outside it: a path may not climb, no link is
// followed, and a link is made only if it leads to a place within. A file gets its name only once it is whole.
import * as fs from 'node:fs';
import { sep } from 'node:path';
import { collect } from '../../formats/zip/feed.ts';
import type { ZipEntry } from '../../formats/zip/records/entry.ts';
import { alreadyExists, temporaryName, writeAtomically } from '../files/atomic-file.ts';
import { attemptNow, FileError } from '../files/file-error.ts';
import { isKnownToBe } from '../files/same-file.ts';
import { followLinks } from '../files/sink.ts';
import { type Content, chunksOf } from './read-entries.ts';
import { checkTarget, safeParts, unsafe } from './safe-paths.ts';

export interface DestinationOptions {
  /** What to do about a file that exists. `update` replaces it if it is older than the entry. */
  existing: 'refuse' | 'skip' | 'replace' | 'update';
  /** How many leading folders to take off each name, or all. */
  strip?: number | 'all';
  /** The archive, which is never replaced. */
  input: fs.BigIntStats | undefined;
  onWarning?(message: string): void;
}

/** Without the set-ID and sticky bits. The umask applies too. */
const PERMISSIONS = 0o777;
const OWNER = 0o700;
const MAX_LINK_SIZE = 4096;

const collision = (name: string, why: string): FileError =>
  new FileError(name, 'COLLISION', `Not extracted, as ${why}.`);

export class Destination {
  readonly #root: string;
  readonly #options: DestinationOptions;
  readonly #temporary = temporaryName();
  /** Those known to be no links, and whether we made them. */
  readonly #folders = new Map<string, boolean>();
  readonly #folderTimes: [path: string, mtime: Date][] = [];
  readonly #files = new Set<string>();
  readonly #folded = new Set<string>();
  /** Those of `#files`, as a file system may take two names for one. On NTFS, a double would round them. */
  readonly #inodes = new Set<bigint>();
  /** The files whose inodes are not looked up yet. An empty folder never needs them. */
  #unknown: string[] = [];

  constructor(root: string, options: DestinationOptions) {
    if (followLinks(root)?.isDirectory() === false) throw new FileError(root, 'ENOTDIR', 'Is not a folder.');
    attemptNow(root, 'create', () => fs.mkdirSync(root, { recursive: true }));
    this.#root = attemptNow(root, 'read', () => fs.realpathSync(root));
    this.#options = options;
    this.#folders.set(this.#root, false);
  }

  /** Gives the path that it wrote, or nothing if it passed the entry over. */
  async write(entry: ZipEntry, content: Content): Promise<string | undefined> {
    const { name, type } = entry;
    const { strip = 0, onWarning } = this.#options;
    const parts =
      strip === 'all'
        ? safeParts(name.slice(name.lastIndexOf('/') + 1) || '/')
        : safeParts(name).slice(strip);
    if (parts.length === 0) return undefined;
    if (name.startsWith('/') && strip !== 'all')
      onWarning?.(`${name}: Extracted without the / that it begins with.`);
    if (type === 'folder') {
      const path = this.#makeFolder(name, parts, entry.mode);
      if (this.#folders.get(path)) this.#folderTimes.push([path, entry.mtime]);
      return path;
    }
    const folder = this.#makeFolder(name, parts.slice(0, -1));
    const path = this.#pathOf(parts);
    const found = this.#isSurelyFree(folder, path)
      ? undefined
      : attemptNow(name, 'create', () => fs.lstatSync(path, { bigint: true, throwIfNoEntry: false }));
    if (found && !this.#mayReplace(entry, path, found)) return undefined;

    const mode = (entry.mode ?? 0o666) & PERMISSIONS;
    if (type === 'link') {
      if (entry.size > MAX_LINK_SIZE) throw unsafe(name, 'is a link with too long a target');
      const target = Buffer.from(await collect(chunksOf(content))).toString();
      checkTarget(name, target, parts.length - 1);
      const temporary = folder + sep + this.#temporary;
      attemptNow(name, 'create', () =>
        createAndRename(temporary, path, () => fs.symlinkSync(target, temporary)),
      );
    } else if (content instanceof Uint8Array) {
      const temporary = folder + sep + this.#temporary;
      attemptNow(name, 'write', () =>
        createAndRename(temporary, path, () => createFile(temporary, content, mode, entry.mtime)),
      );
    } else {
      await writeAtomically(path, content, { overwrite: found !== undefined, durable: false, like: mode });
      attemptNow(name, 'set attributes', () => fs.utimesSync(path, entry.mtime, entry.mtime));
    }
    if (this.#files.has(path)) onWarning?.(`${name}: Replaced an earlier entry of the same name.`);
    this.#files.add(path);
    this.#unknown.push(path);
    return path;
  }

  /** Writing into a folder changes its time, so that is set last. */
  finish(): void {
    for (const [path, mtime] of this.#folderTimes)
      attemptNow(path, 'set attributes', () => fs.utimesSync(path, mtime, mtime));
  }

  /**
   * A folder that we made holds only what we put there, which saves a look for each file. But a file system may ignore
   * case, and may have other rules for names that are not ASCII or that hold the `~` of a short name.
   */
  #isSurelyFree(folder: string, path: string): boolean {
    const isNew = this.#noteFolded(path);
    return isNew && this.#folders.get(folder) === true && !/[^ -}]/.test(path.slice(folder.length));
  }

  /** Says whether no path that differs only in case was seen before. */
  #noteFolded(path: string): boolean {
    const { size } = this.#folded;
    return this.#folded.add(path.toLowerCase()).size > size;
  }

  #mayReplace({ name, mtime }: ZipEntry, path: string, found: fs.BigIntStats): boolean {
    const { existing, input } = this.#options;
    const isRepeat = this.#files.has(path);
    if (isRepeat ? existing === 'refuse' : this.#folders.has(path) || this.#wasMade(found))
      throw collision(name, 'an earlier entry has the same name here');
    if (existing === 'skip') return false;
    if (
      existing === 'update' &&
      Math.floor(Number(found.mtimeMs) / 1000) >= Math.floor(mtime.getTime() / 1000)
    )
      return false;
    if (isKnownToBe((found.isSymbolicLink() && followLinks(path)) || found, input))
      throw new FileError(name, 'SAME_FILE', 'Not extracted, as it would replace the archive itself.');
    if (existing === 'refuse') throw alreadyExists(name);
    if (found.isDirectory()) throw new FileError(name, 'EISDIR', 'Not extracted, as a folder has that name.');
    return true;
  }

  #wasMade({ ino }: fs.BigIntStats): boolean {
    for (const path of this.#unknown)
      this.#inodes.add(fs.lstatSync(path, { bigint: true, throwIfNoEntry: false })?.ino ?? 0n);
    this.#unknown = [];
    return ino !== 0n && this.#inodes.has(ino);
  }

  #pathOf(parts: string[]): string {
    return parts.length === 0
      ? this.#root
      : this.#root + (this.#root.endsWith(sep) ? '' : sep) + parts.join(sep);
  }

  #makeFolder(name: string, parts: string[], mode = PERMISSIONS): string {
    const path = this.#pathOf(parts);
    if (this.#folders.has(path)) return path;
    this.#makeFolder(name, parts.slice(0, -1));
    const found = attemptNow(name, 'create', () => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (found?.isSymbolicLink()) throw unsafe(name, 'would be written through a link');
    if (found && !found.isDirectory()) throw collision(name, `${parts.join('/')} is a file`);
    if (!found) attemptNow(name, 'create', () => fs.mkdirSync(path, (mode & PERMISSIONS) | OWNER));
    this.#folders.set(path, !found);
    this.#noteFolded(path);
    return path;
  }
}

/** It is synchronous, so no signal's handler can come between and find a temporary file to clean up. */
function createAndRename(temporary: string, path: string, create: () => void): void {
  try {
    create();
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function createFile(path: string, content: Uint8Array, mode: number, mtime: Date): void {
  const fd = fs.openSync(path, 'wx', mode);
  try {
    for (let at = 0; at < content.length; ) at += fs.writeSync(fd, content, at);
    fs.futimesSync(fd, mtime, mtime);
  } finally {
    fs.closeSync(fd);
  }
}
