// Lists what the command offers, a fact a line.
import { sampleFolder } from './samples.ts';
import { huffkit } from './subject.ts';

/** The rows of one part of a help page, each on a single line. */
function rowsOf(help, heading) {
  const [section] = help.split(`\n${heading}:\n`)[1].split('\n\n');
  return section
    .replace(/\n {3,}/g, '  ')
    .trim()
    .split('\n  ');
}

function flagsOf(help, command) {
  return rowsOf(help, 'Options').flatMap((row) => {
    const [usage, ...rest] = row.split(/ {2,}/);
    const value = { '<': ' VALUE', '[': ' [VALUE]' }[usage.match(/[<[]/)?.[0]] ?? '';
    const names = usage.match(/(?<=^|, )-[\w-]+/g);
    const choices =
      rest
        .join(' ')
        .match(/choices: ("[^"]+"(, )?)+/)?.[0]
        .match(/[\w-]+(?=")/g) ?? [];
    const flag = `${command} ${names.at(-1)}`;
    return [
      flag + value,
      ...names.slice(0, -1).map((short) => `${flag} is ${short}`),
      ...choices.map((choice) => `${flag}=${choice}`),
    ];
  });
}

/** Every command, flag and choice that the help shows. */
export function listFlags() {
  const help = huffkit(['--help']).stdout;
  const commands = rowsOf(help, 'Commands').map((row) => row.split(' ')[0]);
  return [
    ...flagsOf(help, 'huffkit'),
    ...commands.flatMap((name) => (name === 'help' ? [name] : flagsOf(huffkit(['help', name]).stdout, name))),
  ];
}

/** Between them, these print every key. Add a line when a new key needs one. */
const JSON_RUNS = [
  'analyze text',
  'compare text --link 1Mbit',
  'code a=3 b=2 c=1 --steps',
  'code a=3 b=2 c=1 --encode abc',
  'code a=3 b=2 c=1 --decode 010',
  'check a=0 b=1 c=01 --decode 01',
  'check a=000 b=10 c=01 d=11 --weights a=9,b=1,c=1',
  'inspect fields.gz --codes --symbols',
  'inspect text --source-map text.map',
  'inspect a.huf --codes --symbols',
  'inspect cut.gz',
  'code a=3 b=2 c=1 --steps --method shannon-fano',
  'code a=4 b=3 c=2 d=1 --steps --arity 3',
  'code a=0.9 b=0.1 --block 2',
  'code --lengths a=1,b=2,c=2',
  'inspect a.bz2 --codes --symbols',
  'inspect a.zip',
  'inspect locked.zip',
  'inspect a.zip --entry text',
  'inspect build',
  'inspect build --against old.json',
  'inspect text --source-map text.map --against old.json',
];

function* keysOf(value, path) {
  if (Array.isArray(value)) for (const item of value) yield* keysOf(item, `${path}[]`);
  else if (value instanceof Object) for (const key in value) yield* keysOf(value[key], `${path}.${key}`);
  else yield `${path} ${value === null ? 'null' : typeof value}`;
}

/** The path and type of every value that `--json` prints. */
export function listJsonKeys() {
  const folder = sampleFolder();
  try {
    const keys = JSON_RUNS.flatMap((line) => {
      const args = line.split(' ').map((word) => word.replaceAll(',', ' '));
      const { stdout, stderr } = huffkit([...args, '--json'], folder.path);
      if (!stdout) throw new Error(`${line}: ${stderr}`);
      return [...keysOf(JSON.parse(stdout), `${args[0]} `)];
    });
    return [...new Set(keys)];
  } finally {
    folder.remove();
  }
}
