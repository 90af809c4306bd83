// Timing with results in memory that was never touched, as a process meets it on its first calls.
import { execFileSync } from 'node:child_process';
import { totalLength } from './corpus.ts';
import { printSkipped } from './report.ts';

const PAGE_SIZE = 4096;
/** Above node:zlib's chunks, which should not cost it a system call each. */
const MMAP_THRESHOLD = 32 << 10;
const MAX_TRIES = 1000;

/** Results that landed in used memory. While they live, nothing else can land there. */
const plugs: unknown[] = [];

const pageFaults = (): number => process.resourceUsage().minorPageFault;

/** A run counts only if it took a page fault for each page of its result. Otherwise it is repeated. */
export function inFreshMemory<Result extends Uint8Array | Uint8Array[]>(
  run: () => Result,
): { result: Result; seconds: number } {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = pageFaults();
    const start = performance.now();
    const result = run();
    const seconds = (performance.now() - start) / 1000;
    const faults = pageFaults() - before;
    const length = Array.isArray(result) ? totalLength(result) : result.length;
    if (faults >= Math.floor(length / PAGE_SIZE)) return { result, seconds };
    plugs.push(result);
  }
  throw new Error('Results keep landing in memory that was touched before');
}

/** Whether page faults tell fresh memory here, which they do not with huge pages. If not, it prints a notice. */
export function canTellFreshMemory(): boolean {
  const size = 64 << 20;
  const before = pageFaults();
  new Uint8Array(size).fill(1);
  if (process.platform === 'linux' && pageFaults() - before >= size / PAGE_SIZE) return true;
  printSkipped('fresh memory', 'it takes Linux with pages of 4 KiB to tell that memory is fresh');
  return false;
}

/**
 * Calls `runFresh` of a suite's module in a new process, where glibc maps each large buffer anew and unmaps
 * it when it is freed.
 */
export function runInFreshProcess(moduleUrl: string): void {
  const source = `import(${JSON.stringify(moduleUrl)}).then((suite) => suite.runFresh())`;
  execFileSync(process.execPath, ['--import', 'tsx', '--eval', source], {
    env: { ...process.env, MALLOC_MMAP_THRESHOLD_: String(MMAP_THRESHOLD) },
    stdio: 'inherit',
  });
}
