// Seeded trees, patterns and command lines for the comparison with Info-ZIP.
import { seededRandom } from '../support/random.ts';
import type { Command, Item } from './twins.ts';

const FOLDERS = ['src', 'lib', '.git', 'my docs', '[id]', 'données', 'a', 'x.js'];
const FILES = [
  ...['a.txt', 'b.txt', 'A.TXT', 'top.js', 'x.js', 'a', 'ab', '.env', 'secret.env', 'two words.md', 'a-b'],
  ...['[Content_Types].xml', '[ab].txt', 'a]', 'é.txt', '日本語.md', 'a\\b.txt', 'what?', 'st*r', '!a', '^b'],
];
const ZONES = ['UTC', 'Asia/Tokyo', 'America/New_York'];
const START = 1_700_000_000;

const escaped = (name: string): string => name.replace(/[*?[\]\\]/g, '\\$&');

export class Generator {
  readonly below: (limit: number) => number;

  constructor(seed: number) {
    this.below = seededRandom(seed);
    // The first numbers of neighbouring seeds are alike.
    for (let turn = 0; turn < 4; turn++) this.below(2);
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  /** Each flag, with its chance in percent. */
  flags(chances: Record<string, number>): string[] {
    return Object.keys(chances).filter((flag) => this.chance(chances[flag]));
  }

  /** Joins some neighbours, as in `-rq9`. */
  clustered(flags: string[]): string[] {
    const words: string[] = [];
    for (const flag of flags) {
      // `-DFS` would begin with `-DF`, which is the difference "Two-letter flags".
      const isJoined = words.length > 0 && this.chance(50) && !(flag === 'FS' && words.at(-1).endsWith('D'));
      words.push(isJoined ? words.pop() + flag : `-${flag}`);
    }
    return words;
  }

  zone(): string {
    return this.pick(ZONES);
  }

  /** Times lie a second or two apart, which DOS cannot tell, or in another season. */
  file(path: string): Item {
    const second = this.below(5);
    const time = START + second + this.pick([0, 0, 0.5, 3600, -15_000_000, 15_000_000]);
    // The size tells the seconds apart too, to steer round the difference "Times".
    const content = `${this.below(10)}${path}\n`.repeat(this.pick([0, 1, 1, 40])) + '.'.repeat(second);
    return { path, type: 'file', content, time, mode: this.pick([0o644, 0o644, 0o755, 0o600]) };
  }

  /** Something new for a tree that has these paths. */
  item(paths: string[], folders: string[]): Item {
    const folder = this.chance(30) ? '' : this.pick(['', ...folders.map((each) => `${each}/`)]);
    const path = folder + this.pick(FILES);
    const kind = this.below(100);
    if (kind < 25) return { path: folder + this.pick(FOLDERS), type: 'folder' };
    if (kind < 28) return { path, type: 'fifo' };
    if (kind >= 40) return this.file(path);
    const target =
      kind < 31 ? 'nowhere' : this.pick(kind < 35 ? [...folders, 'nowhere'] : [...paths, 'nowhere']);
    return { path, type: 'link', content: '../'.repeat(folder.split('/').length - 1) + target, time: START };
  }

  /** One that is likely to match some of `names`, and no more than some. */
  pattern(names: string[]): string {
    if (names.length === 0 || this.chance(15))
      return this.pick([
        '*',
        '**',
        '*.txt',
        '*/*',
        '*/',
        '.*',
        '*/.*',
        '**/*.js',
        '?',
        '[a-c]*',
        'missing',
        '*/**',
      ]);
    const name = this.pick(names);
    const characters = [...name];
    const tokens = characters.map(this.chance(75) ? escaped : String);
    for (let edits = this.below(3); edits > 0; edits--) {
      const at = this.below(tokens.length);
      const own = escaped(characters[at]);
      if (this.chance(55))
        tokens.fill('', at, at + this.pick([0, 1, 3, 99]))[at] = this.pick(['*', '*', '*', '**']);
      else
        tokens[at] = this.pick([
          ...[
            '?',
            '?',
            `[${own}]`,
            `[${own}x]`,
            `[!${own}]`,
            `[^q]`,
            '[a-m]',
            '[!a-m]',
            `\\${characters[at]}`,
          ],
          ...[`[-${own}]`, `[${own}-]`, '[m-a]', `[${own}`, '[]]', `[a-c${own}0-9]`, `[\\${characters[at]}]`],
        ]);
    }
    const pattern = tokens.join('');
    const folder = escaped(name.split('/')[0]);
    return this.chance(75)
      ? pattern
      : this.pick([
          `/${pattern}`,
          `./${pattern}`,
          `*/${pattern}`,
          `${folder}/*`,
          `${folder}/*/*`,
          `${folder}/**`,
          `${folder}/`,
          folder,
        ]);
  }

  /** A path as people write it, though without `..`, which is the difference "Stored names". */
  spelling(path: string, root: string): string {
    return this.chance(70) ? path : this.pick([`./${path}`, `./${path}`, `${path}/`, `${root}/${path}`]);
  }

  /** A `zip` command for a tree with these `paths` and an archive with these `entries`. */
  zip(archive: string, root: string, paths: string[], entries: string[]): ZipCommand {
    const mode = this.pick(
      entries.length > 0 ? ['', '', 'u', 'u', 'FS', 'FS', 'd', 'd'] : ['', '', '', '', '', '', 'u', 'FS'],
    );
    const flags = this.flags(
      mode === 'd'
        ? { q: 30, j: 5, r: 5, D: 5 }
        : { q: 30, r: 75, j: 12, D: 15, y: 35, m: 15, [this.below(10)]: 30 },
    );
    if (mode) flags.splice(this.below(flags.length + 1), 0, mode);
    const operand = (): string => {
      if (mode === 'd') return this.chance(30) ? this.pick(entries) : this.pattern(entries);
      if (paths.length === 0 || this.chance(12)) return this.pattern(entries);
      return this.spelling(this.pick(paths), root);
    };
    let operands = this.some(1, 3, operand);
    if (flags.includes('r') && mode !== 'd' && this.chance(55))
      operands = [this.pick(['.', '.', '.', './', root])];
    if (mode === 'u' && this.chance(20)) operands = [];

    const names = mode === 'd' ? entries : [...paths, ...entries];
    const patterns = (percent: number): string[] =>
      this.chance(percent) ? this.some(1, 2, () => this.pattern(names)) : [];
    const lists = { x: patterns(45), i: patterns(18) };
    const [before, after]: string[][] = [[], []];
    let list: string[] | undefined;
    for (const [flag, values] of Object.entries(lists).filter(([, each]) => each.length > 0)) {
      const form = this.below(6);
      if (form === 0 && !list) {
        list = values;
        after.push(...this.pick([[`-${flag}@../list`], [`-${flag}`, '@../list']]));
      } else if (form === 1) before.push(...values.map((value) => `-${flag}${this.pick(['=', ''])}${value}`));
      else if (form === 2) before.push(`-${flag}`, ...values, '@');
      else after.push(form === 3 ? { x: '--exclude', i: '--include' }[flag] : `-${flag}`, ...values);
    }
    const piped = operands.length > 0 && this.chance(15) ? operands.slice(this.below(operands.length)) : [];
    const words = this.clustered(piped.length > 0 ? [...flags, '@'] : flags);
    const named = operands.slice(0, operands.length - piped.length);
    return {
      args: ['zip', ...words, ...before, archive, ...named, ...after],
      input: piped.map((line) => `${line}\n`).join(''),
      list,
      flags,
      operands,
      patterns: [...lists.x, ...lists.i],
    };
  }

  /** An `unzip` command for an archive with these `entries`. */
  unzip(archive: string, entries: string[]): UnzipCommand {
    const mode = this.pick(['l', 'v', 'Z1', 'p', 'c', 't', 'o', 'o', 'n', 'uo']);
    const extracts = /[on]/.test(mode);
    const quiet = mode === 'Z1' ? [] : this.some(0, 2, () => 'q');
    const flags = [
      ...quiet,
      mode,
      ...this.flags(extracts ? { j: 25 } : mode === 'Z1' ? {} : { o: 10, j: 10 }),
    ];
    const [names, excluded] = [50, 35].map((percent) =>
      this.chance(percent) ? this.some(1, 2, () => this.pattern(entries)) : [],
    );
    const folder = extracts && this.chance(40) ? ['-d', this.pick(['out', 'out/', '.', './out'])] : [];
    const rest = [archive, ...names, ...(excluded.length > 0 ? ['-x', ...excluded] : [])];
    return {
      args: [
        'unzip',
        ...this.clustered(flags),
        ...(this.chance(50) ? [...folder, ...rest] : [...rest, ...folder]),
      ],
      flags,
      names,
      excluded,
      extracts,
      folder: folder[1],
    };
  }
}

export interface ZipCommand extends Command {
  flags: string[];
  operands: string[];
  patterns: string[];
}

export interface UnzipCommand extends Command {
  flags: string[];
  names: string[];
  excluded: string[];
  extracts: boolean;
  folder?: string;
}
