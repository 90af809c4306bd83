// How the names of compressed and plain files follow from each other.
import { lstatSync } from 'node:fs';
import { basename } from 'node:path';

const TAR_SUFFIXES = ['.tgz', '.taz'];
const KNOWN_SUFFIXES = ['.gz', '.z', '-gz', '-z', '_z', ...TAR_SUFFIXES];

/** The ending, in any case, that marks `path` as compressed. Some name must come before it. */
export function compressedSuffix(path: string, chosen: string): string | undefined {
  const name = basename(path);
  // The longest first, lest `-S z` leave "a.g" of "a.gz".
  const suffix = [chosen, ...KNOWN_SUFFIXES]
    .sort((a, b) => b.length - a.length)
    .find((ending) => name.length > ending.length && name.toLowerCase().endsWith(ending.toLowerCase()));
  return suffix && name.slice(-suffix.length);
}

/** `path` without its compressed suffix, if it has one. */
export function plainPath(path: string, chosen: string): string {
  const suffix = compressedSuffix(path, chosen);
  if (!suffix) return path;
  return path.slice(0, -suffix.length) + (TAR_SUFFIXES.includes(suffix.toLowerCase()) ? '.tar' : '');
}

/** The path beside `path` that a header's name asks for. Anyone may have written it, so folders go. */
export function storedPath(path: string, storedName = ''): string | undefined {
  const name = basename(storedName);
  if (['', '.', '..'].includes(name)) return undefined;
  return path.slice(0, -basename(path).length) + name;
}

/** Lets `gunzip notes` mean notes.gz, if there is no file called notes. */
export function findCompressed(path: string, chosen: string): string {
  if (path === '' || compressedSuffix(path, chosen)) return path;
  const candidates = ['', chosen, '.gz', '.z', '-z', '.Z'].map((suffix) => path + suffix);
  return candidates.find((name) => lstatSync(name, { throwIfNoEntry: false })) ?? path + chosen;
}
