// Which signals the process was started to ignore, as by nohup. Bun and Deno keep that setting, but Node
// resets it before any script runs, so there it has to be inferred.
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { basename } from 'node:path';
import { isatty } from 'node:tty';

const STANDARD_STREAMS = [0, 1, 2];
const STDERR = 2;

/** Those of `signals` to ignore. Ask before listening to any, as a listener replaces the setting. */
export function ignoredAtStart(signals: readonly NodeJS.Signals[]): NodeJS.Signals[] {
  const ignores = ignoredBy('self');
  return signals.filter((signal) => ignores(signal) || (signal === 'SIGHUP' && seemsUnderNohup()));
}

function seemsUnderNohup(): boolean {
  // Bash and zsh put the program that they ran in $_.
  if (basename(process.env._ ?? '') === 'nohup') return true;
  // The parent tells nothing of other signals: shells and system() ignore those for themselves alone.
  return ignoredBy(process.ppid)('SIGHUP') || hasLeftTerminal();
}

/** Only Linux tells. Elsewhere nothing counts as ignored. */
function ignoredBy(pid: number | 'self'): (signal: NodeJS.Signals) => boolean {
  try {
    // The last digits of the mask are those of the standard signals.
    const digits = /^SigIgn:.*(\w{8})$/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1] ?? '0';
    return (signal) => ((Number.parseInt(digits, 16) >>> (constants.signals[signal] - 1)) & 1) === 1;
  } catch {
    return () => false;
  }
}

/** What nohup leaves in any shell: there is a terminal, but no stream is on it and no program reads stderr. */
function hasLeftTerminal(): boolean {
  if (STANDARD_STREAMS.some((fd) => isatty(fd))) return false;
  try {
    const stderr = fstatSync(STDERR);
    if (stderr.isFIFO() || stderr.isSocket()) return false;
    closeSync(openSync('/dev/tty', 'r'));
    return true;
  } catch {
    return false;
  }
}
