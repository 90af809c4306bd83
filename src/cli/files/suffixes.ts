import { FORMATS } from '../../formats/list.ts';
import { zipFormat } from '../../formats/zip/format.ts';

/** What takes the place of each suffix. The content alone decides the format. */
const RESTORED_SUFFIXES: Record<string, string> = Object.assign(
  {},
  ...FORMATS.map(({ suffixes }) => suffixes),
);

export const SUFFIXES = Object.keys(RESTORED_SUFFIXES);

/** The name for the content of a compressed file, if its own ends in a known suffix. */
export function decompressedName(path: string): string | undefined {
  const suffix = SUFFIXES.find((ending) => path.toLowerCase().endsWith(ending));
  return suffix && path.slice(0, -suffix.length) + RESTORED_SUFFIXES[suffix];
}

export const isNamedAsArchive = (path: string): boolean =>
  Object.keys(zipFormat.suffixes).some((ending) => path.toLowerCase().endsWith(ending));
