// What a caller may say of an entry that is to be written.
import { checkInteger, checkOptions, checkType, describeValue } from '../../core/arguments.ts';
import { refuseOption } from '../../core/habits.ts';
import { encodeUtf8 } from '../../core/text.ts';
import { MAX_LEVEL } from '../gzip/deflate-settings.ts';
import { FILE_TYPE, FOLDER_TYPE, LINK_TYPE, MAX_16 } from './records.ts';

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
}

/** `level` and `mtime` hold for each entry that has none of its own. */
export interface ZipOptions extends Pick<EntryOptions, 'level' | 'mtime'> {
  /** That of the whole archive. */
  comment?: string;
}

/** An entry's fields, checked. */
export interface Description {
  name: Uint8Array;
  comment: Uint8Array;
  isUtf8: boolean;
  level: number;
  /** In seconds. */
  time: number | undefined;
  /** With its type. */
  mode: number;
}

const NO_TEXT = /* @__PURE__ */ new Uint8Array(0);

/** The DOS fields end with 2107, and the Unix one begins in 1901. */
const [EARLIEST, LATEST] = [-2147483648, 4294967295];

export function textField(what: string, text: string | undefined): Uint8Array {
  if (!checkType(what, text, 'string')) return NO_TEXT;
  const bytes = encodeUtf8(text as string);
  if (bytes.length > MAX_16) throw new RangeError(`${what} must be at most ${MAX_16} bytes long`);
  return bytes;
}

function readSeconds(mtime: Date | number | undefined): number | undefined {
  if (mtime === undefined) return undefined;
  const milliseconds = typeof mtime === 'number' ? mtime : mtime?.getTime?.();
  if (!Number.isFinite(milliseconds))
    throw new TypeError(`mtime must be a date, not ${describeValue(mtime)}`);
  return Math.min(Math.max(Math.floor(milliseconds / 1000), EARLIEST), LATEST);
}

export function checkWriting(options: EntryOptions): void {
  checkOptions(options);
  refuseOption(options, 'password', 'Encryption is not supported');
  refuseOption(options, 'compression', 'Use level, where 0 stores');
  checkInteger('level', options.level ?? 0, 0, MAX_LEVEL);
  readSeconds(options.mtime);
}

export function describeEntry(name: string, options: EntryOptions, defaults: ZipOptions): Description {
  checkType('name', name ?? null, 'string');
  if (name === '' || /^\/|^[a-z]:[/]|[\\\0]|(^|\/)\.\.(\/|$)/i.test(name))
    throw new RangeError(
      `A name must be a relative path with / between folders and no "..", not ${describeValue(name)}`,
    );
  checkWriting(options);
  const isFolder = name.endsWith('/');
  const {
    level = defaults.level ?? 6,
    mtime = defaults.mtime,
    type = isFolder ? 'folder' : 'file',
  } = options;
  const kind = { file: FILE_TYPE, folder: FOLDER_TYPE, link: LINK_TYPE }[type];
  if (!kind || isFolder !== (kind === FOLDER_TYPE))
    throw new RangeError(
      `The type of ${describeValue(name)} cannot be ${describeValue(type)}: only a folder's name ends in /`,
    );
  const { mode = { file: 0o644, folder: 0o755, link: 0o777 }[type], comment: text = '' } = options;
  const [bytes, comment] = [textField('name', name), textField('comment', text)];
  return {
    name: bytes,
    comment,
    isUtf8: bytes.length > name.length || comment.length > text.length,
    level,
    time: readSeconds(mtime),
    // The mode from `stat` has a type too.
    mode: kind | (checkInteger('mode', mode, 0, MAX_16) & 0o7777),
  };
}
