// The option `ignore` of `zipFolder`. Its globs are read as git reads the lines of a .gitignore.
import { isAbsolute, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { describeValue } from '../../core/arguments.ts';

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

/** Gives a test of the names within `folder`. The last line that matches decides. */
export function readIgnore(
  folder: string,
  ignore: string | readonly string[] = [],
): (name: string) => boolean {
  const rules = [ignore ?? []].flat().map((line) => ruleOf(folder, line));
  return (name) => rules.reduce((verdict: boolean, rule) => rule(name) ?? verdict, false);
}
