// Our `zip` and `unzip` against Info-ZIP's, on generated trees, patterns, flags and sequences of changes.
// Where a difference is kept on purpose, the test steers round it by the name that the manual gives it.
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Patterns } from '../../src/cli/zip/patterns.ts';
import { FUZZ } from '../support/codec.ts';
import { Generator } from './generators.ts';
import {
  differenceInUnzip,
  differenceInZip,
  firstOf,
  IN_PATTERNS,
  IN_UNZIP,
  IN_ZIP,
  type Scene,
} from './kept-differences.ts';
import { entriesAt, type Item, pathsIn, place, reachableIn, treeAt, twins } from './twins.ts';

type Twins = ReturnType<typeof twins>;

const seeds = (count: number): number[] => Array.from({ length: Math.ceil(count * FUZZ) }, (_, seed) => seed);

/** Makes the same changes to both trees. A tree that `isNew` only grows. */
function change(random: Generator, { on, both, tree }: Twins, isNew = false): void {
  function next(): Item {
    const paths = pathsIn(tree).filter((path) => !path.endsWith('.zip'));
    const folders = paths.filter((path) => lstatSync(join(tree, path)).isDirectory());
    const files = paths.filter((path) => !folders.includes(path));
    if (isNew || files.length === 0 || random.chance(30)) return random.item(paths, folders);
    return random.chance(70)
      ? random.file(random.pick(files))
      : { path: random.pick(paths), type: 'nothing' };
  }
  for (let count = isNew ? 16 : random.below(6); count > 0; count--) {
    const item = on('theirs', next);
    both(() => {
      place(tree, item);
      // This steers round the difference "Link loops".
      if (!reachableIn(tree)) place(tree, { ...item, type: 'nothing' });
    });
  }
}

const sceneOf = (tree: string, archive: string): Scene => ({
  tree,
  paths: reachableIn(tree) ?? pathsIn(tree),
  entries: entriesAt(join(tree, archive)) ?? [],
});

/** The first that meets none of the differences that are kept. */
function steered<T>(make: () => T, differenceIn: (made: T) => string | undefined): T {
  const met = new Set<string>();
  for (let turn = 0; turn < 200; turn++) {
    const made = make();
    const difference = differenceIn(made);
    if (difference === undefined) return made;
    met.add(difference);
  }
  throw new Error(`There is no way round these differences: ${[...met].join('; ')}`);
}

/** Only success or failure is compared, because of the difference "Exit statuses". */
const succeeded = ({ status }: { status: number | null }): boolean | null =>
  status === null ? null : status === 0;

test.each(seeds(17))('zip adds, updates, deletes and syncs as Info-ZIP does, in sequence %i', (seed) => {
  const random = new Generator(seed);
  const pair = twins(random.zone());
  const { on, both, tree } = pair;
  const archive = random.chance(75) ? '../a.zip' : 'a.zip';
  const history: string[] = [];
  change(random, pair, true);
  for (let step = 0; step < 5; step++) {
    const command = on('theirs', () => {
      const scene = sceneOf(tree, archive);
      const names = scene.entries.map(({ name }) => name);
      return steered(
        () => random.zip(archive, tree, scene.paths, names),
        (made) => differenceInZip(made, scene),
      );
    });
    history.push(JSON.stringify([command.args, command.input, command.list]));
    const { theirs, ours } = both((run) => {
      const result = run(command);
      // With -m and an absolute path, the current folder itself may go.
      const isGone = mkdirSync(tree, { recursive: true }) !== undefined;
      // The entries are sorted, because of the difference "Order of entries".
      return {
        succeeded: succeeded(result),
        isGone,
        entries: entriesAt(join(tree, archive)),
        tree: treeAt(tree),
      };
    });
    expect(ours, history.join('\n')).toEqual(theirs);
    change(random, pair);
  }
});

/** Gives both sides one archive of the tree, made by either program. Says whether it has only DOS times. */
function makeArchive(random: Generator, { on, both, tree }: Twins, archive: string): boolean {
  const maker = random.chance(65) ? 'theirs' : 'ours';
  const flags = random.flags({ '-y': 50, '-D': 25, '-X': 25, [`-${random.below(10)}`]: 50 });
  // Info-ZIP fails on bzip2 at level 0.
  if (maker === 'theirs') flags.push(...random.flags({ '-Zbzip2': flags.includes('-0') ? 0 : 35, '-c': 35 }));
  const comment = random.pick(['', '', 'One line', 'Two\nlines\n', 'Two\r\nlines', 'Café']);
  const path = join(tree, archive);
  const bytes = on(maker, (run) => {
    const input = 'A note\n\n'.repeat(50);
    expect(run({ args: ['zip', '-r', ...flags, archive, '.'], input }).status).toBe(0);
    const made = readFileSync(path);
    // The archive ends with the length of its comment.
    made.writeUint16LE(Buffer.byteLength(comment), made.length - 2);
    return Buffer.concat([made, Buffer.from(comment)]);
  });
  both(() => writeFileSync(path, bytes));
  return maker === 'theirs' && flags.includes('-X');
}

/** Info-ZIP's `-t` puts these on stdout. They are the difference "Messages". */
const COMPLAINTS = /^(caution: |Caution: |At least one error).*\n/gm;

test.each(seeds(9))('unzip lists, prints, tests and extracts as Info-ZIP does, for archive %i', (seed) => {
  const random = new Generator(1_000_000 + seed);
  const pair = twins(random.zone());
  const { on, both, tree } = pair;
  const archive = '../a.zip';
  const history: string[] = [];
  change(random, pair, true);
  const hasOnlyDosTimes = makeArchive(random, pair, archive);
  for (let step = 0; step < 6; step++) {
    change(random, pair);
    const command = on('theirs', () => {
      const scene = { ...sceneOf(tree, archive), hasOnlyDosTimes };
      const names = scene.entries.map(({ name }) => name);
      return steered(
        () => random.unzip(archive, names),
        (made) => differenceInUnzip(made, scene),
      );
    });
    history.push(JSON.stringify(command.args));
    const { theirs, ours } = both((run) => {
      const result = run(command);
      // What extraction prints is the difference "Messages" too.
      const stdout = command.extracts ? '' : result.stdout.replace(COMPLAINTS, '');
      return { succeeded: succeeded(result), stdout, tree: treeAt(tree) };
    });
    expect(ours, history.join('\n')).toEqual(theirs);
  }
});

// Our command is slow to start, so this calls the matcher itself to try many more patterns.
test.each(seeds(3))('patterns match the names that they match for Info-ZIP, in tree %i', (seed) => {
  const random = new Generator(2_000_000 + seed);
  const pair = twins('UTC');
  const { on, tree } = pair;
  change(random, pair, true);
  change(random, pair, true);
  on('theirs', (run) => {
    expect(run({ args: ['zip', '-ry', '../a.zip', '.'] }).status).toBe(0);
    const scene = sceneOf(tree, '../a.zip');
    const names = scene.entries.map(({ name }) => name);
    for (let round = 0; round < 150; round++) {
      const pattern = steered(
        () => random.pattern(names),
        (made) => firstOf(IN_PATTERNS, made, scene),
      );
      const patterns = new Patterns([pattern], (each) => [each]);
      const { stdout } = run({ args: ['unzip', '-Z1', '../a.zip', pattern] });
      const theirs = stdout.split('\n').filter(Boolean).sort();
      expect(
        names.filter((name) => patterns.matches(name)),
        pattern,
      ).toEqual(theirs);
    }
  });
});

test('the manual lists each difference that is steered round', () => {
  const manual = readFileSync('docs/commands/stand-ins.md', 'utf8');
  const listed = Array.from(manual.matchAll(/^\| (.*?) +\|/gm), ([, name]) => name);
  const sources = ['differential.test.ts', 'generators.ts'].map((name) =>
    readFileSync(`test/zip/${name}`, 'utf8'),
  );
  const inComments = Array.from(sources.join().matchAll(/the difference "(\w[^"]*)"/g), ([, name]) => name);
  const named = [...Object.keys({ ...IN_PATTERNS, ...IN_ZIP, ...IN_UNZIP }), ...inComments];
  expect(named.filter((name) => !listed.includes(name))).toEqual([]);
});
