// Two copies of one tree, one for Info-ZIP's commands and one for ours, and ways to see what became of each.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  lutimesSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import AdmZip from 'adm-zip';
import { CLI, needs, workspace } from '../support/cli.ts';

/** What is to be at a path. `time` is in seconds. */
export interface Item {
  path: string;
  type: 'file' | 'folder' | 'link' | 'fifo' | 'nothing';
  /** Of a link, its target. */
  content?: string;
  mode?: number;
  time?: number;
}

export interface Command {
  args: string[];
  input?: string;
  /** Lines for the file `../list`. */
  list?: string[];
}

const BZIP2 = 12;
const FOLDER_TIME = 1_600_000_000;

/** The paths below a folder, parents first. Links are not followed. */
export function pathsIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((item) => {
      const path = folder + item.name;
      return item.isDirectory() ? [path, ...pathsIn(root, `${path}/`)] : [path];
    });
}

/** The paths that a walk finds if it follows links, or nothing if it would never end. */
export function reachableIn(root: string, folder = '', above: string[] = []): string[] | undefined {
  const real = realpathSync(join(root, folder));
  if (above.includes(real)) return undefined;
  const paths = readdirSync(real)
    .sort()
    .flatMap((name) => {
      const path = folder + name;
      const isFolder = existsSync(join(root, path)) && statSync(join(root, path)).isDirectory();
      return [path, ...(isFolder ? (reachableIn(root, `${path}/`, [...above, real]) ?? [undefined]) : [])];
    });
  return paths.includes(undefined) ? undefined : paths;
}

export function place(root: string, { path, type, content = '', mode, time = FOLDER_TIME }: Item): void {
  const full = join(root, path);
  rmSync(full, { recursive: true, force: true });
  if (type === 'nothing') return;
  mkdirSync(dirname(full), { recursive: true });
  if (type === 'file') writeFileSync(full, content, { mode });
  else if (type === 'folder') mkdirSync(full);
  else if (type === 'link') symlinkSync(content, full);
  else execFileSync('mkfifo', [full]);
  lutimesSync(full, time, time);
}

/** What is at each path. An archive is compared by its entries, not here. */
export function treeAt(root: string): Record<string, string> {
  function describe(path: string): string {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return `link to ${readlinkSync(path)}`;
    if (!stats.isFile() || path.endsWith('.zip')) return stats.isDirectory() ? 'folder' : 'other';
    return `${stats.mode.toString(8)} ${Math.floor(stats.mtimeMs / 1000)} ${readFileSync(path)}`;
  }
  return Object.fromEntries(pathsIn(root).map((path) => [path, describe(join(root, path))]));
}

export interface Entry {
  name: string;
  /** In octal, with the type. */
  mode: string;
  content?: string;
}

/** The entries as adm-zip reads them. It cannot read the content of one that is compressed by bzip2. */
export function entriesAt(path: string): Entry[] | undefined {
  if (!existsSync(path)) return undefined;
  return new AdmZip(path)
    .getEntries()
    .map((entry) => ({
      name: String(entry.rawEntryName),
      mode: (entry.attr >>> 16).toString(8),
      content: entry.header.method === BZIP2 ? undefined : String(entry.getData()),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function twins(zone: string) {
  needs('zip', 'unzip', 'mkfifo');
  const { path } = workspace();
  const sides = { theirs: path('theirs'), ours: path('ours') };
  for (const side of Object.values(sides)) mkdirSync(join(side, 'tree'), { recursive: true });
  /** Each side takes this place in its turn, so that an absolute path means the same to both. */
  const tree = path('turn/tree');
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', TZ: zone };

  function on<T>(side: keyof typeof sides, action: (run: typeof runTheirs) => T): T {
    renameSync(sides[side], dirname(tree));
    try {
      return action(side === 'theirs' ? runTheirs : runOurs);
    } finally {
      renameSync(dirname(tree), sides[side]);
    }
  }

  function runTheirs({ args: [program, ...args], input = '', list }: Command) {
    if (list) writeFileSync(join(tree, '../list'), list.map((line) => `${line}\n`).join(''));
    // The clock must not decide whether a folder is newer than its entry.
    for (const each of pathsIn(tree).map((name) => join(tree, name)))
      if (lstatSync(each).isDirectory()) lutimesSync(each, FOLDER_TIME, FOLDER_TIME);
    return spawnSync(program, args, { cwd: tree, env, input, encoding: 'utf8', timeout: 30_000 });
  }

  const runOurs = (command: Command) =>
    runTheirs({ ...command, args: [process.execPath, CLI, ...command.args] });

  return {
    tree,
    on,
    /** Does the same on each side, and gives both results. */
    both: <T>(action: (run: typeof runTheirs) => T) => ({
      theirs: on('theirs', action),
      ours: on('ours', action),
    }),
  };
}
