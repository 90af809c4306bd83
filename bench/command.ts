import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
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
