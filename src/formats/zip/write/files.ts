// The shapes in which callers give entries.
import { describeValue } from '../../../core/arguments.ts';
import { ENTRY_OPTIONS, type EntryOptions } from './entry-options.ts';

/** An entry's content, alone or with options. A folder needs no `data`. */
export type ZipFile<Content> = Content | ({ data?: Content } & EntryOptions);

/** By name: an object, a `Map`, or other pairs. An object puts names that are whole numbers first. */
export type ZipFiles<Content> =
  Readonly<Record<string, ZipFile<Content>>> | Iterable<readonly [string, ZipFile<Content>]>;

const isPlain = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === '[object Object]' && !(Symbol.asyncIterator in (value as object));

export function pairsOf<Content>(files: ZipFiles<Content>): Iterable<readonly [string, ZipFile<Content>]> {
  if (typeof files === 'object' && files !== null && !ArrayBuffer.isView(files)) {
    if (Symbol.iterator in files) return files;
    if (isPlain(files)) return Object.entries(files);
  }
  throw new TypeError(
    `files must be an object, a Map or pairs, from a name to its content, not ${describeValue(files)}`,
  );
}

/** A string has a first and a second item too, so a list of paths would pass for pairs. */
export function checkPair<Pair>(pair: Pair): Pair {
  if (Array.isArray(pair) && pair.length <= 2) return pair;
  throw new TypeError(`Each of files must be a pair of a name and its content, not ${describeValue(pair)}`);
}

/** Tells the content from the options. */
export function splitFile<Content>(
  name: string,
  file: ZipFile<Content>,
): [content: Content | '', options: EntryOptions] {
  if (Array.isArray(file))
    throw new TypeError(`Give ${describeValue(name)} as its content, or as { data, level }, not as an array`);
  if (!isPlain(file)) return [(name.endsWith?.('/') ? (file ?? '') : file) as Content, {}];
  const stranger = Object.keys(file).find((key) => key !== 'data' && !ENTRY_OPTIONS.includes(key));
  if (stranger !== undefined)
    throw new TypeError(
      `${describeValue(stranger)} is no option of an entry. For a file in a folder, write the name as ${describeValue(`${name}/${stranger}`)}`,
    );
  const { data = name.endsWith('/') ? '' : undefined } = file as { data?: Content };
  return [data as Content, file];
}

export function checkEmptyIfFolder(name: string, length: number): void {
  if (length > 0 && name.endsWith('/'))
    throw new RangeError(`The folder ${describeValue(name)} cannot have content`);
}
