// Copies an entry from one archive to another, with all the fields that it is not asked to change.

import { refuseOption } from '../../../core/arguments.ts';
import { concatenate, readUint16 } from '../../../core/bytes.ts';
import { checkReadable, dataStartOf } from '../read/content.ts';
import type { ZipReader } from '../read/reader.ts';
import type { ZipEntry } from '../records/entry.ts';
import { type Header, headerOf, TIME_FIELDS, withoutFields } from '../records/header.ts';
import * as zip from '../records/numbers.ts';
import type { Archive } from './archive.ts';
import { checkName, describeEntry, type EntryOptions, refuseUnknownOfEntry } from './entry-options.ts';

/** What to change of an entry that is copied. */
export type CopyOptions = Omit<EntryOptions, 'level' | 'type' | 'size'> & { name?: string };

const BACKSLASH = 0x5c;

/** `old`, with the fields of `fresh` that `changes` ask for. */
function merge(old: Header, fresh: Header, { name, comment, mtime, mode }: CopyOptions): Header {
  const header = { ...old };
  function replaceFields(ids: number[], ...added: Uint8Array[]): void {
    for (const key of ['extra', 'localExtra'] as const)
      header[key] = concatenate([withoutFields(header[key] as Uint8Array, ids), ...added]);
  }
  // A mode marks the entry as made on Unix, where the backslashes of a name from DOS would not separate folders.
  const needsSlashes = mode !== undefined && old.system !== fresh.system && old.name.includes(BACKSLASH);
  // One flag gives the encoding of both texts, so they change together.
  if (name !== undefined || comment !== undefined || needsSlashes) {
    [header.name, header.comment] = [fresh.name, fresh.comment];
    header.flags = (old.flags & ~zip.IS_UTF8) | fresh.flags;
    replaceFields([zip.UNICODE_PATH_FIELD, zip.UNICODE_COMMENT_FIELD]);
  }
  if (mtime !== undefined) {
    header.dosTime = fresh.dosTime;
    replaceFields(TIME_FIELDS, fresh.extra);
  }
  return mode === undefined ? header : { ...header, system: fresh.system, attributes: fresh.attributes };
}

export async function* copyEntry(
  archive: Archive,
  reader: ZipReader,
  wanted: ZipEntry | string,
  changes: CopyOptions,
): AsyncIterable<Uint8Array> {
  refuseUnknownOfEntry(changes, ['name']);
  refuseOption(changes, 'level', 'A copy is not compressed again');
  const entry = await reader.find(wanted);
  checkReadable(entry, reader.settings.bzip2);
  const { name = entry.name, mode = entry.mode, mtime, comment = entry.comment } = changes;
  checkName(name, { isOwn: name === entry.name });
  const fresh = describeEntry(name, { type: entry.type, mode, mtime, comment }, {});
  archive.claim(name);

  const local = await reader.file.read(entry.position, zip.LOCAL_HEADER_SIZE);
  const extraSize = readUint16(local, 28);
  const localExtra = await reader.file.read(dataStartOf(entry, local) - extraSize, extraSize);
  const old = headerOf((await reader.directory()).records.subarray(entry.recordAt), localExtra);
  yield archive.open(merge(old, fresh, changes), entry);
  yield* reader.decode(entry, { isRaw: true });
}
