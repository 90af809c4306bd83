// Which files of a folder `zipFolder` takes.
import { readFilter } from '../../formats/zip/options.ts';
import { readIgnore } from './ignore.ts';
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

/** `prefix` is put before the names that `filter` sees. */
export function selectionOf(
  folder: string,
  prefix: string,
  options: ListOptions,
): Pick<Walk, 'takes' | 'enters'> {
  const isIgnored = readIgnore(folder, options.ignore);
  const filter = readFilter(options.filter);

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
