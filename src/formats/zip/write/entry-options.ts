// What a caller may say of an entry that is to be written.
import { checkInteger, checkType, describeValue } from '../../../core/arguments.ts';
import { encodeUtf8 } from '../../../core/text.ts';
import { MAX_LEVEL } from '../../gzip/deflate-settings.ts';
import { refuseUnknown } from '../options.ts';
import { attributesOf, type Header, timeFields } from '../records/header.ts';
import { FILE_TYPE, FOLDER_TYPE, IS_UTF8, LINK_TYPE, MAX_16 } from '../records/numbers.ts';

/** How to write one entry. */
export interface EntryOptions {
  /** 0 stores, 1 is fastest, 6 the default and 12 the smallest. */
  level?: number;
  /** A date, or milliseconds since 1970. By default there is none, and readers show 1980. */
  mtime?: Date | number;
  /** Its permissions. By default 0o644, or 0o755 for a folder. */
  mode?: number;
  /** The content of a link is its target. A name that ends in `/` is a folder's. */
  type?: 'file' | 'folder' | 'link';
  /** Free text, of at most 65,535 bytes as UTF-8. */
  comment?: string;
  /** About how long a stream will be. Give it if that may be 4 GiB or more, so that its header can announce Zip64. */
  size?: number;
}

/** `level` and `mtime` hold for each entry that has none of its own. */
export interface ZipOptions extends Pick<EntryOptions, 'level' | 'mtime'> {
  /** That of the whole archive. */
  comment?: string;
}

/** An entry's fields, checked. */
export interface Description extends Header {
  level: number;
}

/** What holds for all entries. Only the command writes DOS times in its own zone, as the bytes then depend on it. */
export interface Defaults extends ZipOptions {
  isLocalTime?: boolean;
}

const ARCHIVE_OPTIONS = ['level', 'mtime', 'comment'];
export const ENTRY_OPTIONS = ['level', 'mtime', 'comment', 'mode', 'type', 'size'];

const NO_TEXT = /* @__PURE__ */ new Uint8Array(0);

/** Most names are short and ASCII, and a `TextEncoder` takes several times as long over those. */
function encodeAscii(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) >= 0x80) return undefined;
    bytes[at] = text.charCodeAt(at);
  }
  return bytes;
}

function textField(what: string, text: string | undefined): Uint8Array {
  if (!checkType(what, text, 'string')) return NO_TEXT;
  const bytes = encodeAscii(text as string) ?? encodeUtf8(text as string);
  if (bytes.length > MAX_16) throw new RangeError(`${what} must be at most ${MAX_16} bytes long`);
  return bytes;
}

function readSeconds(mtime: Date | number | undefined): number | undefined {
  if (mtime === undefined) return undefined;
  const milliseconds = typeof mtime === 'number' ? mtime : mtime?.getTime?.();
  if (!Number.isFinite(milliseconds))
    throw new TypeError(`mtime must be a date, not ${describeValue(mtime)}`);
  return Math.floor(milliseconds / 1000);
}

/** Checks the options of a whole archive, and gives its comment. `others` are the further options that the call has. */
export function readArchiveOptions(options: ZipOptions, others: string[] = []): Uint8Array {
  refuseUnknown(options, [...ARCHIVE_OPTIONS, ...others]);
  checkInteger('level', options.level ?? 0, 0, MAX_LEVEL);
  readSeconds(options.mtime);
  const comment = textField('comment', options.comment);
  if (options.comment?.includes('PK\x05\x06'))
    throw new RangeError("comment must not hold an end record's signature");
  return comment;
}

/** A `ZipEntry` or Node's `Stats` may serve as the options of an entry. These, their other members, ask for nothing. */
const FACTS =
  /^(name|compressedSize|crc32|method|obstacle|position|limit|flags|recordAt|r?dev|ino|nlink|[ug]id|blksize|blocks|(a|m|c|birth)time(Ms)?)$/;

export function refuseUnknownOfEntry(options: EntryOptions, others: string[] = []): void {
  const isDescription = options?.size !== undefined && options.mtime !== undefined;
  const asked = isDescription
    ? Object.fromEntries(Object.entries(options).filter(([name]) => !FACTS.test(name)))
    : options;
  refuseUnknown(asked, [...ENTRY_OPTIONS, ...others]);
}

/** Whether a name has a drive or `..`, with the separators of either Unix or Windows. */
export const leadsOut = (name: string): boolean => /^[a-z]:[/\\]|(^|[/\\])\.\.([/\\]|$)/i.test(name);

/** A backslash in a name that a program made up is all but always a Windows path. In a file's own name it is not. */
export function checkName(name: string, { isOwn = false } = {}): void {
  checkType('name', name ?? null, 'string');
  if (/^$|^\/|\0/.test(name) || leadsOut(name) || (!isOwn && name.includes('\\')))
    throw new RangeError(
      `A name must be a relative path with / between folders and no "..", not ${describeValue(name)}`,
    );
}

export function describeEntry(name: string, options: EntryOptions, defaults: Defaults): Description {
  const isFolder = name.endsWith('/');
  // EPUB and ODF want this entry stored, with no extra field after its name.
  const isMimetype = name === 'mimetype';
  const {
    level = isMimetype ? 0 : (defaults.level ?? 6),
    mtime = defaults.mtime,
    type = isFolder ? 'folder' : 'file',
  } = options;
  const kind = { file: FILE_TYPE, folder: FOLDER_TYPE, link: LINK_TYPE }[type];
  if (!kind || isFolder !== (kind === FOLDER_TYPE))
    throw new RangeError(
      `The type of ${describeValue(name)} cannot be ${describeValue(type)}: only a folder's name ends in /`,
    );
  if (options.size !== undefined) checkInteger('size', options.size, 0, Number.MAX_SAFE_INTEGER);
  const { mode = { file: 0o644, folder: 0o755, link: 0o777 }[type], comment: text = '' } = options;
  const [bytes, comment] = [textField('name', name), textField('comment', text)];
  const { dosTime, extra } = timeFields(readSeconds(mtime), defaults.isLocalTime);
  // The mode from `stat` has a type too.
  const { system, attributes } = attributesOf(kind | (checkInteger('mode', mode, 0, MAX_16) & 0o7777));
  return {
    name: bytes,
    comment,
    flags: bytes.length > name.length || comment.length > text.length ? IS_UTF8 : 0,
    dosTime,
    extra: isMimetype ? NO_TEXT : extra,
    system,
    attributes,
    level: checkInteger('level', level, 0, MAX_LEVEL),
  };
}
