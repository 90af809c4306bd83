// Which files of a folder `zipFolder` takes.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { readFilter } from '../../formats/zip/options.ts';
import { readIgnore } from './ignore.ts';
import type { Named, Walk } from './list-files.ts';

/** Which files of a folder go into an archive. */
export interface ListOptions {
  /**
   * Chooses by the name in the archive, where a folder's ends in `/`. A folder that it leaves out is not entered, unless
   * the filter is one for files alone, such as `(name) => name.endsWith('.md')`.
   */
  filter?(name: string): unknown;
  /** Globs for what to leave out, as in a `.gitignore` in the folder: `'*.env'`, `'node_modules/'`, `'/dist/**'`. */
  ignore?: string | readonly string[];
  /** Stores what a link leads to, and not the link. */
  followLinks?: boolean;
}

/** `prefix` is put before the names that `filter` sees. */
export function selectionOf(
  folder: string,
  prefix: string,
  options: ListOptions,
): Pick<Walk, 'takes' | 'enters'> {
  const isIgnored = readIgnore(folder, options.ignore);
  const filter = readFilter(options.filter);

  const verdicts = new Map<string, boolean>();

  // `name !== '.git/'` means to leave out what is in that folder, and `name.endsWith('.md')` does not, though both say
  // no to it. The second takes no folder at all, and not just any file either. In doubt, the folder stays shut.
  function isForFilesAlone({ name, path }: Named): boolean {
    const parent = prefix + name.slice(0, name.lastIndexOf('/', name.length - 2) + 1);
    try {
      if (!verdicts.has(parent)) {
        const folders = readdirSync(dirname(path), { withFileTypes: true }).filter((each) =>
          each.isDirectory(),
        );
        verdicts.set(
          parent,
          ![...folders, { name: 'anyfolder' }].some((each) => filter(`${parent}${each.name}/`)),
        );
      }
      return verdicts.get(parent) === true && !filter(`${prefix}${name}anyfile`);
    } catch {
      verdicts.set(parent, false);
      return false;
    }
  }
  return {
    takes: ({ name }) => !isIgnored(name) && filter(prefix + name),
    enters: (named, isTaken) =>
      isTaken || named.name === '' || (!isIgnored(named.name) && isForFilesAlone(named)),
  };
}
