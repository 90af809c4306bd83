// What must be undone if the process ends early: temporary files, a half-drawn progress bar.
import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { ignoredAtStart } from './ignored-signals.ts';

const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGXCPU'] as const;

const pending = new Set<() => void>();
let isWatching = false;
let fatalSignals: NodeJS.Signals[] = [];

/** Only the command calls this. In someone else's program, what a signal does is for that program to say. */
export function cleanUpOnSignals(): void {
  const ignored = ignoredAtStart(FATAL_SIGNALS);
  for (const signal of ignored) process.on(signal, () => {});
  if (ignored.includes('SIGHUP')) outliveTerminal();
  fatalSignals = FATAL_SIGNALS.filter((signal) => !ignored.includes(signal));
}

/** Node 20 aborts at exit if it cannot restore a terminal that has hung up, but it skips a closed descriptor. */
function outliveTerminal(): void {
  const terminals = [0, 1, 2].filter((fd) => isatty(fd));
  process.on('exit', () => {
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });
}

/** Runs `cleanup` if the process exits or is interrupted. Returns a function that cancels this. */
export function onEarlyEnd(cleanup: () => void): () => void {
  if (!isWatching) watch();
  pending.add(cleanup);
  return () => pending.delete(cleanup);
}

// The listeners stay for good: removing one would lose a signal that is on its way to it.
function watch(): void {
  isWatching = true;
  process.on('exit', cleanUp);
  for (const signal of fatalSignals) {
    process.once(signal, () => {
      cleanUp();
      // Dying of the signal tells a shell to stop its loop, and does not wait for a blocked read.
      process.kill(process.pid, signal);
    });
  }
}

function cleanUp(): void {
  for (const cleanup of pending) {
    try {
      cleanup();
    } catch {
      // The process is ending, and the other cleanups still deserve their turn.
    }
  }
  pending.clear();
}
