// Which names and links of an archive may become files. Anyone may have written them.
import { leadsOut } from '../../formats/zip/write/entry-options.ts';
import { FileError } from '../files/file-error.ts';

/** Real trees stay far below this. Each level of a name costs a folder, and a longer walk for the system. */
export const MAX_DEPTH = 256;
/** On Windows, these name a device or a stream, or lose their ending. */
const NOT_ON_WINDOWS = /[:*?"<>|]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

export const unsafe = (name: string, why: string): FileError =>
  new FileError(name, 'UNSAFE_PATH', `Not extracted, as it ${why}.`);

const partsOf = (path: string): string[] =>
  path.split(process.platform === 'win32' ? /[/\\]/ : '/').filter((part) => part !== '' && part !== '.');

/** The folders and the name of an entry's path. One that begins with `/` is taken as relative. */
export function safeParts(name: string): string[] {
  if (leadsOut(name)) throw unsafe(name, 'would lie outside the folder');
  const parts = partsOf(name);
  if (parts.length > MAX_DEPTH) throw unsafe(name, `lies deeper than the limit of ${MAX_DEPTH} folders`);
  const isForbidden = (part: string): boolean =>
    part.includes('\0') || (process.platform === 'win32' && NOT_ON_WINDOWS.test(part));
  if (parts.some(isForbidden) || (parts.length === 0 && !name.endsWith('/')))
    throw unsafe(name, 'has no name that a file can have');
  return parts;
}

/** After a name, `..` would climb from wherever that leads, which may be another link's target. */
export function checkTarget(name: string, target: string, depth: number): void {
  const parts = partsOf(target);
  const climbs = parts.lastIndexOf('..') + 1;
  if (
    (process.platform === 'win32' ? /^([/\\]|[a-z]:)/i : /^([/\\]|[a-z]:[/\\])/i).test(target) ||
    target.includes('\0') ||
    climbs > depth ||
    parts.slice(0, climbs).some((part) => part !== '..')
  )
    throw unsafe(name, 'is a link that may lead outside the folder');
}
