// Which files of a folder `zipFolder` takes.
import { isAbsolute, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { describeValue } from '../../core/arguments.ts';
import { readFilter } from '../../formats/zip/options.ts';
import type { Walk } from './list-files.ts';

/** Which files of a folder go into an archive. */
export interface ListOptions {
  /**
   * Chooses by the name in the archive, where a folder's ends in `/`. A folder that it leaves out is not entered, unless
   * it leaves out any folder there, as a filter for `.md` files does.
   */
  filter?(name: string): unknown;
  /** Globs for what to leave out, as in a `.gitignore` in the folder: `'*.env'`, `'node_modules/'`, `'/dist/**'`. */
  ignore?: string | readonly string[];
  /** Stores what a link leads to, and not the link. */
  followLinks?: boolean;
}

/** No filter has a rule about a folder of this name, so its answer is the one for folders in general. */
const ANY_FOLDER = 'anyfolder/';

/** One line of `ignore`. It says whether a name is left out, or nothing if it does not match. */
function ruleOf(folder: string, line: unknown): (name: string) => boolean | undefined {
  if (typeof line !== 'string' || /^!?$/.test(line))
    throw new TypeError(`ignore must be a glob or a list of globs, not ${describeValue(line)}`);
  const isException = /^!(?!\()/.test(line);
  let glob = line.slice(isException ? 1 : 0);
  const isForFolders = glob.endsWith('/');
  // A path made by `join(folder, …)` is meant as that file.
  const inside = isAbsolute(glob) ? relative(folder, glob) : '..';
  const paths = inside.startsWith('..') || isAbsolute(inside) ? [] : [inside.replaceAll(sep, '/')];
  glob = glob.replace(/\/+$/, '');
  // Without a slash it holds at any depth. `folder/**` is for what is in the folder, so that an exception can follow.
  glob = glob.includes('/') ? glob.replace(/^(\.?\/)+/, '').replace(/\/\*\*$/, '/**/*') : `**/${glob || '*'}`;
  const matches = picomatch([glob, ...paths].filter(Boolean), { dot: true, posix: true, nonegate: true });
  return (name) => {
    const isFolder = name.endsWith('/');
    return (isFolder || !isForFolders) && matches(isFolder ? name.slice(0, -1) : name)
      ? !isException
      : undefined;
  };
}

/** `prefix` is put before the names that `filter` sees. */
export function selectionOf(
  folder: string,
  prefix: string,
  options: ListOptions,
): Pick<Walk, 'takes' | 'enters'> {
  const rules = [options.ignore ?? []].flat().map((line) => ruleOf(folder, line));
  const filter = readFilter(options.filter);
  const isIgnored = (name: string): boolean =>
    rules.reduce((verdict: boolean, rule) => rule(name) ?? verdict, false);

  // `name !== '.git/'` means to leave out what is in that folder, and `name.endsWith('.md')` does not, though both say
  // no to it. Only another folder tells the two apart.
  function takesOtherFolders(name: string): boolean {
    try {
      return filter(prefix + name.slice(0, name.lastIndexOf('/', name.length - 2) + 1) + ANY_FOLDER);
    } catch {
      return true;
    }
  }
  return {
    takes: ({ name }) => !isIgnored(name) && filter(prefix + name),
    enters: ({ name }, isTaken) => isTaken || name === '' || !(isIgnored(name) || takesOtherFolders(name)),
  };
}
