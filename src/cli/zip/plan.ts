// What a `zip` command does to each entry and file.
import { lstatSync } from 'node:fs';
import type { PlacedEntry } from '../../formats/zip/records/entry.ts';
import { compareNames, type ListedFile } from '../../node/zip/list-files.ts';
import type { Member } from '../../node/zip/write-files.ts';
import type { Selection } from './selection.ts';

export interface Plan {
  /** In the order of the new archive. */
  members: Member[];
  /** The files whose entries are up to date. */
  current: Map<ListedFile, PlacedEntry>;
}

const seconds = (time: number | Date): number => Math.floor(Number(time) / 1000);

/** A link is listed without a size, but its entry has the length of its target. */
const sizeOf = ({ type, path, size }: ListedFile): number | undefined =>
  type === 'link' ? lstatSync(path, { throwIfNoEntry: false })?.size : size;

/** When a file takes the place of the entry of its name. */
const REPLACES = {
  add: () => true,
  update: (file: ListedFile, entry: PlacedEntry) => seconds(file.mtime) > seconds(entry.mtime),
  sync: (file: ListedFile, entry: PlacedEntry) =>
    seconds(file.mtime) !== seconds(entry.mtime) ||
    file.type !== entry.type ||
    (file.type !== 'folder' && sizeOf(file) !== entry.size),
};

/** A file takes the place of the entry of its name, and new files come last. */
export function planWriting(mode: keyof typeof REPLACES, entries: PlacedEntry[], selection: Selection): Plan {
  const { files } = selection;
  const current = new Map<ListedFile, PlacedEntry>();
  // Of entries that share a name, extraction ends with the last. So that one is compared, and the others go with it.
  const last = new Map<string, PlacedEntry>();
  for (const entry of entries)
    if (files.has(entry.name) && entry.recordAt >= (last.get(entry.name)?.recordAt ?? 0))
      last.set(entry.name, entry);
  const members = entries.map((old): Member => {
    const file = files.get(old.name);
    if (!file) return { old, isDeleted: mode === 'sync' && !selection.isUnreadable(old) };
    const compared = last.get(old.name) as PlacedEntry;
    if (REPLACES[mode](file, compared)) return old === compared ? { old, file } : { old, isDeleted: true };
    current.set(file, compared);
    return { old };
  });
  for (const file of files.values()) if (!last.has(file.name)) members.push({ file });
  return { members, current };
}

/** The time that `--reproducible` gives every entry. reproducible-builds.org specifies the variable. */
export function reproducibleTime(): number {
  const { SOURCE_DATE_EPOCH: text = '' } = process.env;
  if (text === '') return Date.UTC(1980, 0);
  if (!/^\d{1,11}$/.test(text))
    throw new Error('SOURCE_DATE_EPOCH must be a whole number of seconds since 1970.');
  return 1000 * Number(text);
}

/** Takes out what differs from one checkout to another: the order in which files were found, and the umask. */
export function makeReproducible(files: Map<string, ListedFile>): void {
  const sorted = [...files.values()].sort((a, b) => compareNames(a.name, b.name));
  files.clear();
  for (const file of sorted) {
    file.mode = file.type === 'link' ? 0o777 : file.type === 'folder' || file.mode & 0o100 ? 0o755 : 0o644;
    files.set(file.name, file);
  }
}
