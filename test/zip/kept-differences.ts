// Where we differ from Info-ZIP on purpose. Each name is that of a row in docs/commands/stand-ins.md.
// A check says whether a command could meet its difference. None of them looks at what either program did.
import { existsSync, lstatSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Patterns } from '../../src/cli/zip/patterns.ts';
import type { UnzipCommand, ZipCommand } from './generators.ts';
import type { Entry } from './twins.ts';

/** What a command is about to meet. */
export interface Scene {
  tree: string;
  /** Those of the tree, with links followed. */
  paths: string[];
  entries: Entry[];
  hasOnlyDosTimes?: boolean;
}

type Checks<T> = Record<string, (subject: T, scene: Scene) => boolean>;

const matches = (pattern: string, name: string): boolean =>
  new Patterns([pattern], (each) => [each]).matches(name);
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const withoutStart = (pattern: string): string => pattern.replace(/^\/*(\.\/)*/, '');
const namesIn = ({ paths, entries }: Scene): string[] => [
  ...paths.flatMap((path) => [path, `${path}/`]),
  ...entries.map(({ name }) => name),
];
const isLink = ({ mode }: Entry): boolean => mode.startsWith('12');

function statsOf(path: string) {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

export const IN_PATTERNS: Checks<string> = {
  'Characters, not bytes': (pattern, scene) =>
    namesIn(scene).some((name) => matches(pattern, name) !== matches(asBytes(pattern), asBytes(name))),
  'Literal names': (pattern, scene) => /[[\\]/.test(pattern) && namesIn(scene).includes(pattern),
  'Escapes after a star': (pattern) => {
    const marks = pattern.replace(/\\./gsu, '\\');
    return /\*[^*?[]*\\[^*?[]*$/.test(marks);
  },
  'Hyphens in sets': (pattern) => /\[.*-\]/.test(pattern),
};

const inPatterns = (patterns: string[], scene: Scene): string | undefined =>
  patterns.map((pattern) => firstOf(IN_PATTERNS, withoutStart(pattern), scene)).find(Boolean);

export function firstOf<T>(checks: Checks<T>, subject: T, scene: Scene): string | undefined {
  return Object.keys(checks).find((name) => checks[name](subject, scene));
}

export const IN_ZIP: Checks<ZipCommand> = {
  'A file named twice': ({ operands, flags }, { tree }) =>
    !flags.includes('d') &&
    operands.some((a) =>
      operands.some((b) => a !== b && `${resolve(tree, a)}/`.startsWith(`${resolve(tree, b)}/`)),
    ),
  'Two files of one name': ({ flags }, { paths, entries }) =>
    flags.includes('j') &&
    !flags.includes('d') &&
    entries.some(({ name }) => paths.filter((path) => basename(path) === name).length > 1),
  'Patterns with `-j`': ({ flags, patterns }) =>
    flags.includes('j') && patterns.some((each) => each.includes('/')),
  'Verified removal': ({ flags }, { tree, paths, entries }) =>
    flags.includes('m') &&
    (flags.includes('u') || flags.includes('FS')) &&
    entries.some((entry) =>
      paths
        .filter((path) => [path, basename(path), join(tree, path).slice(1)].includes(entry.name))
        .some((path) => isStale(join(tree, path), entry, flags.includes('y'))),
    ),
};

function isStale(path: string, entry: Entry, keepsLinks: boolean): boolean {
  if (keepsLinks && lstatSync(path).isSymbolicLink()) return readlinkSync(path) !== entry.content;
  return existsSync(path) && statSync(path).isFile() && readFileSync(path, 'utf8') !== entry.content;
}

/** Where each entry would be extracted to, and the folders on the way there. */
function targetsOf({ extracts, flags, folder = '.' }: UnzipCommand, { tree, entries }: Scene) {
  return (extracts ? entries : []).map(({ name }) => {
    const parts = flags.includes('j') ? name.split('/').slice(-1) : name.split('/');
    const paths = parts.map((_, index) => join(tree, folder, ...parts.slice(0, index + 1)));
    return { own: statsOf(paths.pop()), above: paths.map(statsOf) };
  });
}

export const IN_UNZIP: Checks<UnzipCommand> = {
  'Patterns with `./`': ({ names, excluded }) =>
    [...names, ...excluded].some((each) => each.startsWith('./')),
  'Overlapping patterns': ({ names: [first, second] }, { entries }) => {
    const matched = second === undefined ? [] : entries.filter(({ name }) => matches(second, name));
    return matched.length > 0 && matched.every(({ name }) => matches(first, name));
  },
  'Links that lead outside': ({ extracts, flags }, { entries }) =>
    extracts && flags.includes('j') && entries.some(isLink),
  'Links in the way': (command, scene) =>
    targetsOf(command, scene).some(
      ({ own, above }) =>
        above.some((stats) => stats?.isSymbolicLink()) ||
        (command.flags.includes('uo') && own?.isSymbolicLink()),
    ),
  Times: ({ flags }, { hasOnlyDosTimes }) => flags.includes('uo') && hasOnlyDosTimes === true,
};

export function differenceInZip(command: ZipCommand, scene: Scene): string | undefined {
  const patterns = command.operands.filter((path) => !statsOf(resolve(scene.tree, path)));
  return inPatterns([...patterns, ...command.patterns], scene) ?? firstOf(IN_ZIP, command, scene);
}

export function differenceInUnzip(command: UnzipCommand, scene: Scene): string | undefined {
  return inPatterns([...command.names, ...command.excluded], scene) ?? firstOf(IN_UNZIP, command, scene);
}
