import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { printSkipped } from './report.ts';

/** The built command, as words for a shell. */
export const HUFFKIT = `'${process.execPath}' '${resolve('dist/cli.js')}'`;

/** Whether another program is installed. If not, it prints a notice. */
export function hasProgram(name: string): boolean {
  if (spawnSync('which', [name]).status === 0) return true;
  printSkipped(name, 'it is not installed');
  return false;
}

/** Runs a line of bash in `folder`, and throws if any part of it fails. */
export function shell(line: string, folder?: string): Buffer {
  return execFileSync('bash', ['-eo', 'pipefail', '-c', line], { cwd: folder, maxBuffer: 2 ** 30 });
}

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'huffkit-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Another program as a contender, from a file to a file. The shell times it, since starting a process from
 * a Node with a large heap would take longer than the work.
 */
export function program(
  name: string,
  flags: string,
): { name: string; run(input: Uint8Array): Uint8Array; elapsed(): number } {
  let seconds = 0;
  return {
    name,
    run: (input) =>
      inScratchFolder((folder) => {
        writeFileSync(join(folder, 'in'), input);
        seconds = timeLine(`${name} ${flags} in > out`, folder);
        return readFileSync(join(folder, 'out'));
      }),
    elapsed: () => seconds,
  };
}

/** Seconds that a line of bash takes. */
export function timeLine(line: string, folder: string): number {
  const [start, end] = String(
    shell(`LC_ALL=C; start=$EPOCHREALTIME; { ${line}; } >&2; echo $start $EPOCHREALTIME`, folder),
  ).split(' ');
  return Number(end) - Number(start);
}
