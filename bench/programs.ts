// Machine code of three compilers, and a database, from what `npm ci` installs.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasProgram, inScratchFolder } from './command.ts';
import type { Sample } from './corpus.ts';

const SIZE = 2_000_000;
const HOST = `${process.platform}-${process.arch}`;

/** A name, a file, and how far into it the sample begins. */
const PROGRAMS: readonly [string, string, number][] = [
  ['node-start', process.execPath, 0],
  ['node-code', process.execPath, 0.2],
  ['esbuild-go', `node_modules/@esbuild/${HOST}/bin/esbuild`, 0],
  ['biome-rust', `node_modules/@biomejs/cli-${HOST}/biome`, 0.5],
];

/** The lines of Node's type declarations, as an indexed table. */
function makeDatabase(): Uint8Array {
  const types = 'node_modules/@types/node';
  const names = readdirSync(types).filter((name) => name.endsWith('.d.ts'));
  const rows = names.sort().flatMap((name) =>
    readFileSync(join(types, name), 'utf8')
      .split('\n')
      .map((text, line) => `insert into lines values ('${name}', ${line}, '${text.replaceAll("'", "''")}');`),
  );
  const schema = 'create table lines (file, line, text, primary key (file, line));';
  return inScratchFolder((folder) => {
    const path = join(folder, 'lines.sqlite');
    execFileSync('sqlite3', [path], { input: [schema, 'begin;', ...rows, 'commit;'].join('\n') });
    return readFileSync(path);
  });
}

export function loadPrograms(): Sample[] {
  const samples = PROGRAMS.filter(([, path]) => existsSync(path)).map(([name, path, share]): Sample => {
    const bytes = readFileSync(path);
    return { name, bytes: bytes.subarray(Math.floor(share * bytes.length)).subarray(0, SIZE) };
  });
  if (hasProgram('sqlite3')) samples.push({ name: 'lines.sqlite', bytes: makeDatabase().subarray(0, SIZE) });
  return samples;
}
