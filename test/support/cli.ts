// Runs the built command, dist/cli.js, as a user would.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { missing } from './missing.ts';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The command, as words for a shell. */
export const HUFFKIT = `${quote(process.execPath)} ${quote(CLI)}`;

/** The running test cannot do without these programs. */
export function needs(...programs) {
  for (const program of programs) {
    if (process.platform !== 'linux' || spawnSync('which', [program]).status !== 0)
      missing(`${program}, on Linux`);
  }
}

/** An empty folder for the running test, holding `files`, with ways to run the command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'huffkit-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), data);
  }

  function launch(program, args) {
    if (program !== process.execPath) needs(program);
    // If the tests run under nohup, $_ would tell the command so.
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, TERM: 'xterm', _: undefined } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const [stdout, stderr] = [[], []];
    child.stdout.on('data', (chunk) => stdout.push(chunk));
    child.stderr.on('data', (chunk) => stderr.push(chunk));
    // The command may rightly end without reading all that it was offered.
    child.stdin.on('error', () => {});
    const done = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status, signal) => {
        const bytes = Buffer.concat(stdout);
        resolve({ status, signal, bytes, stdout: String(bytes), stderr: String(Buffer.concat(stderr)) });
      });
    });
    return { child, done, output: () => String(Buffer.concat(stdout)) };
  }

  function finish({ child, done }, input) {
    child.stdin.end(input);
    return done;
  }

  const start = (args) => launch(process.execPath, [CLI, ...args]);
  const withCommand = (line) => `huffkit() { ${HUFFKIT} "$@"; }; ${line}`;
  return {
    path,
    read: (name) => readFileSync(path(name)),
    list: () => readdirSync(folder).sort(),
    /** Starts the command with stdin left open. */
    start,
    run: (args, input?) => finish(start(args), input),
    /** Runs a line of bash in which `huffkit` is the command. */
    shell: (line) => finish(launch('bash', ['-o', 'pipefail', '-c', withCommand(line)]), undefined),
    /** Starts a line of sh on a terminal, by util-linux's `script`. All it shows arrives as stdout. */
    terminal: (line) => launch('script', ['-qec', withCommand(line), '/dev/null']),
  };
}
