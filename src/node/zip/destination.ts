// The folder that an archive is extracted into. Nothing is written outside it: a path may not climb, no link is
// followed, and a link is made only if it leads to a place within.
import {
  closeSync,
  fstatSync,
  futimesSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { ZipEntry } from '../../formats/zip/entry.ts';
import { alreadyExists, writeAtomically } from '../atomic-file.ts';
import { attemptNow, FileError } from '../file-error.ts';
import type { Content } from './read-entries.ts';

/** Without the set-ID and sticky bits. The umask applies too. */
const PERMISSIONS = 0o777;
const OWNER = 0o700;
const MAX_LINK_SIZE = 4096;
/** On Windows, these name a device or a stream, or lose their ending. */
const NOT_ON_WINDOWS = /[:*?"<>|]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

const unsafe = (name: string, why: string): FileError =>
  new FileError(name, 'UNSAFE_PATH', `Not extracted, as it ${why}.`);
const isAbsolute = (path: string): boolean => /^([/\\]|[a-z]:)/i.test(path);
const partsOf = (path: string): string[] => path.split(/[/\\]/).filter((part) => part !== '' && part !== '.');

/** The folders and the name of an entry's path. */
export function safeParts(name: string): string[] {
  const parts = partsOf(name);
  if (isAbsolute(name) || parts.includes('..')) throw unsafe(name, 'would lie outside the folder');
  const isForbidden = (part: string): boolean =>
    part.includes('\0') || (process.platform === 'win32' && NOT_ON_WINDOWS.test(part));
  if (parts.some(isForbidden) || (parts.length === 0 && !name.endsWith('/')))
    throw unsafe(name, 'has no name that a file can have');
  return parts;
}

/** After a name, `..` would climb from wherever that leads, which may be another link's target. */
function checkTarget(name: string, target: string, depth: number): void {
  const parts = partsOf(target);
  const climbs = parts.lastIndexOf('..') + 1;
  if (
    isAbsolute(target) ||
    target.includes('\0') ||
    climbs > depth ||
    parts.slice(0, climbs).some((part) => part !== '..')
  )
    throw unsafe(name, 'is a link that may lead outside the folder');
}

async function collect(content: Content): Promise<Uint8Array> {
  if (content instanceof Uint8Array) return content;
  const chunks: Uint8Array[] = [];
  for await (const chunk of content) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export class Destination {
  readonly #root: string;
  readonly #existing: 'refuse' | 'skip' | 'replace';
  /** Those known to be no links, and whether we made them. */
  readonly #folders = new Map<string, boolean>();
  readonly #folderTimes: [path: string, mtime: Date][] = [];
  /** By inode, as a file system may take two names for one. On NTFS, a double would round them. */
  readonly #made = new Set<bigint>();

  constructor(root: string, existing: 'refuse' | 'skip' | 'replace') {
    attemptNow(root, 'create', () => mkdirSync(root, { recursive: true }));
    this.#root = attemptNow(root, 'read', () => realpathSync(root));
    this.#existing = existing;
  }

  /** Says whether it wrote the entry. */
  async write(entry: ZipEntry, name: string, content: Content): Promise<boolean> {
    const parts = safeParts(name);
    if (entry.type === 'folder') {
      const path = this.#makeFolders(name, parts, entry.mode);
      if (this.#folders.get(path)) this.#folderTimes.push([path, entry.mtime]);
      return true;
    }
    const path = join(this.#makeFolders(name, parts.slice(0, -1)), parts[parts.length - 1]);
    const found = attemptNow(name, 'create', () => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
    if (found && ((found.ino !== 0n && this.#made.has(found.ino)) || this.#folders.has(path)))
      throw new FileError(name, 'COLLISION', 'Not extracted, as an earlier entry has the same name here.');
    if (found && this.#existing === 'skip') return false;
    if (found && this.#existing === 'refuse') throw alreadyExists(name);
    if (found?.isDirectory())
      throw new FileError(name, 'EISDIR', 'Not extracted, as a folder has that name.');

    const mode = (entry.mode ?? 0o666) & PERMISSIONS;
    if (entry.type === 'link') {
      if (entry.size > MAX_LINK_SIZE) throw unsafe(name, 'is a link with too long a target');
      const target = Buffer.from(await collect(content)).toString();
      checkTarget(name, target, parts.length - 1);
      if (found) attemptNow(name, 'remove', () => rmSync(path));
      attemptNow(name, 'create', () => symlinkSync(target, path));
    } else if (content instanceof Uint8Array && !found) {
      this.#made.add(attemptNow(name, 'write', () => createFile(path, content, mode, entry.mtime)));
      return true;
    } else {
      await writeAtomically(path, chunksOf(content), {
        overwrite: found !== undefined,
        durable: false,
        like: mode,
      });
      attemptNow(name, 'set attributes', () => utimesSync(path, entry.mtime, entry.mtime));
    }
    this.#made.add(lstatSync(path, { bigint: true }).ino);
    return true;
  }

  /** Writing into a folder changes its time, so that is set last. */
  finish(): void {
    for (const [path, mtime] of this.#folderTimes)
      attemptNow(path, 'set attributes', () => utimesSync(path, mtime, mtime));
  }

  #makeFolders(name: string, parts: string[], mode = PERMISSIONS): string {
    let path = this.#root;
    for (const [index, part] of parts.entries()) {
      path = join(path, part);
      if (this.#folders.has(path)) continue;
      const found = attemptNow(name, 'create', () => lstatSync(path, { throwIfNoEntry: false }));
      if (found?.isSymbolicLink()) throw unsafe(name, 'would be written through a link');
      if (found && !found.isDirectory())
        throw new FileError(
          name,
          'COLLISION',
          `Not extracted, as ${parts.slice(0, index + 1).join('/')} is a file.`,
        );
      if (!found)
        attemptNow(name, 'create', () =>
          mkdirSync(path, index + 1 < parts.length ? PERMISSIONS : (mode & PERMISSIONS) | OWNER),
        );
      this.#folders.set(path, !found);
    }
    return path;
  }
}

export async function* chunksOf(content: Content): AsyncIterable<Uint8Array> {
  yield* content instanceof Uint8Array ? [content] : content;
}

/** In one go, so that no signal comes between, and with no temporary file, which would double the cost. Gives the inode. */
function createFile(path: string, content: Uint8Array, mode: number, mtime: Date): bigint {
  const fd = openSync(path, 'wx', mode);
  try {
    writeFileSync(fd, content);
    futimesSync(fd, mtime, mtime);
    return fstatSync(fd, { bigint: true }).ino;
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(fd);
  }
}
