// Finds a file's source map as ECMA-426 says, and failing that, beside it. It asks only for files within the build.
import { type Data, dataToBytes, startsLike } from '../../core/bytes.ts';
import { dataError, HuffkitError } from '../../core/errors.ts';
import { gunzip } from '../../formats/gzip/gunzip.ts';
import { GZIP_MAGIC } from '../../formats/gzip/gzip-header.ts';
import { decodePath } from '../attribute/packages.ts';
import { isWasm, sourceMapUrlOfWasm } from '../attribute/wasm.ts';
import { folderOf, hasScheme, normalize, plainName } from './paths.ts';

/** Gives the file of that name within the build, or nothing if there is none. */
export type ReadFile = (name: string) => Data | undefined | Promise<Data | undefined>;

export interface FoundMap {
  /** The file that holds it. For an inline map, that is the mapped file itself. */
  name: string;
  text: string;
}

const MARKER = 'sourceMappingURL=';
const COMMENT_START = /\/[/*][#@] ?$/;
/** How far before the end, or before the start of the last line, a comment may begin. */
const TAIL_SIZE = 4096;

/** A source map must fit in a string. */
export const MAX_MAP_SIZE = 500e6;

const textOf = (data: Data): string =>
  typeof data === 'string' ? data : new TextDecoder().decode(dataToBytes(data, 'file'));

/**
 * The text of a map's file, which may be gzipped.
 * @throws {HuffkitError} `FORMAT` if it is, and cannot be decompressed.
 */
export function mapText(file: Data): string {
  if (typeof file === 'string') return file;
  const bytes = dataToBytes(file, 'file');
  if (!startsLike(GZIP_MAGIC, bytes)) return textOf(bytes);
  try {
    return textOf(gunzip(bytes, { maxOutputLength: MAX_MAP_SIZE }));
  } catch (error) {
    if (!(error instanceof HuffkitError)) throw error;
    const fault = error.code === 'OUTPUT_LIMIT' ? 'too large' : 'damaged';
    throw dataError('FORMAT', 'map_invalid', 0, `Its gzipped source map is ${fault}.`);
  }
}

/** The URL in the closing comment of JavaScript or CSS. The same words in a string have code after them. */
function urlInComment(content: Uint8Array): string | undefined {
  const near = Math.max(0, content.length - TAIL_SIZE);
  const tail = textOf(content.subarray(content.lastIndexOf(0x0a, near) + 1));
  const at = tail.lastIndexOf(MARKER);
  if (at < 0 || !COMMENT_START.test(tail.slice(Math.max(0, at - 4), at))) return undefined;
  const [first, ...later] = tail.slice(at + MARKER.length).split('\n');
  const url = first.trim().replace(/\*\/$/, '').trim();
  const isLast = later.every((line) => /^\s*(\/[/*]|$)/.test(line));
  return isLast && url && (url.startsWith('data:') || !/["'`]/.test(url)) ? url : undefined;
}

function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const payload = decodePath(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(';base64')) return payload;
  try {
    const binary = atob(payload);
    return textOf(new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)));
  } catch {
    throw dataError('FORMAT', 'map_invalid', 0, 'Its inline source map is not valid base64.');
  }
}

/**
 * The source map of the file `name`, whose plain bytes are `content`; or nothing if it names none and has none.
 *
 * @throws {HuffkitError} `FORMAT` if it names one that is not to be had.
 */
export async function findSourceMap(
  name: string,
  content: Uint8Array,
  read: ReadFile,
): Promise<FoundMap | undefined> {
  const url = isWasm(content) ? sourceMapUrlOfWasm(content) : urlInComment(content);
  if (url?.startsWith('data:')) return { name, text: readDataUrl(url) };
  const path = normalize(decodePath(url?.replace(/[?#].*/s, '') ?? ''));
  // A build is usually the root of its site.
  const named = normalize(url?.startsWith('/') ? path : folderOf(name) + path);
  const isInside = !hasScheme(url ?? '') && !`${named}/`.startsWith('../');
  const beside = normalize(folderOf(name) + path.slice(folderOf(path).length));
  const candidates = [path && isInside && named, `${plainName(name)}.map`, path.endsWith('.map') && beside];
  const forms = candidates.flatMap((candidate) => (candidate ? [candidate, `${candidate}.gz`] : []));
  for (const form of new Set(forms)) {
    const data = await read(form);
    if (data !== undefined) return { name: form, text: mapText(data) };
  }
  if (url === undefined) return undefined;
  const reason = isInside ? 'is not in the folder' : 'lies outside the folder, so it was not read';
  throw dataError('FORMAT', 'map_missing', 0, `Its source map, ${url.slice(0, 200)}, ${reason}.`);
}
