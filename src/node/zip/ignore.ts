// The option `ignore` of `zipFolder`. Its globs are read as git reads the lines of a .gitignore.
import { isAbsolute, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { describeValue } from '../../core/arguments.ts';

/** The forms in which a glob is tried, as picomatch takes them. */
function readingsOf(folder: string, glob: string): string[] {
  // Without a slash it holds at any depth.
  const globs = [glob.includes('/') ? glob.replace(/^(\.?\/)+/, '') : `**/${glob || '*'}`];
  // A path made by `join(folder, name)` is meant as that name.
  const inside = relative(folder, glob);
  if (!inside.startsWith('..') && !isAbsolute(inside) && /[/\\]/.test(glob))
    globs.push(inside.replaceAll(sep, '/'));
  return (
    globs
      .filter(Boolean)
      // `folder/**` is for what is in the folder and not for the folder, so that an exception can follow.
      .map((each) => each.replace(/\/\*\*$/, '/**/*'))
      // To git, `(`, `)` and `|` are plain characters. To other libraries, `@(a|b)` is a choice.
      .flatMap((each) => [each.replace(/\\?([()|+])/g, '\\$1'), ...(/[?*+@!]\(/.test(each) ? [each] : [])])
  );
}

/** One line. It says whether a name is left out, or nothing if it does not match. */
function ruleOf(folder: string, line: string): (name: string) => boolean | undefined {
  const isException = /^!(?!\()/.test(line);
  const isForFolders = line.endsWith('/');
  const readings = readingsOf(folder, line.slice(isException ? 1 : 0).replace(/\/+$/, ''));
  const matches = picomatch(readings, { dot: true, posix: true, nonegate: true, flags: 's' });
  return (name) => {
    const isFolder = name.endsWith('/');
    return (isFolder || !isForFolders) && matches(isFolder ? name.slice(0, -1) : name)
      ? !isException
      : undefined;
  };
}

function linesOf(text: unknown): string[] {
  if (typeof text !== 'string')
    throw new TypeError(`ignore must be a glob or a list of globs, not ${describeValue(text)}`);
  const lines = text.split('\n').map((line) => line.replace(/^\ufeff|(?<!\\)[ \r]+$/g, ''));
  return lines.filter((line) => !/^(#|!?$)/.test(line));
}

/** Gives a test of the names within `folder`. The last line that matches decides. */
export function readIgnore(
  folder: string,
  ignore: string | readonly string[] | undefined,
): (name: string) => boolean {
  const rules = [ignore ?? []]
    .flat()
    .flatMap(linesOf)
    .map((line) => ruleOf(folder, line));
  return (name) => rules.reduce((verdict: boolean, rule) => rule(name) ?? verdict, false);
}
