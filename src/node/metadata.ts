import { type BigIntStats, fchmodSync, fchownSync, fstatSync, futimesSync } from 'node:fs';
import { errorCode } from './file-error.ts';

export type Metadata = Pick<BigIntStats, 'atimeNs' | 'mtimeNs' | 'mode' | 'uid' | 'gid'>;

const UNCHANGED = -1;

/** What a user may not do, or a file system cannot record. Neither is a reason to lose the data. */
const NOT_POSSIBLE = new Set<unknown>(['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS']);

/** Gives the open file the times, permissions and owner of `model`, as far as that is allowed. */
export function copyMetadata(fd: number, model: Metadata): void {
  ifPossible(() => futimesSync(fd, toSeconds(model.atimeNs), toSeconds(model.mtimeNs)));
  // The group comes before the mode, lest the wrong group be let in for a moment.
  ifPossible(() => fchownSync(fd, UNCHANGED, Number(model.gid)));
  // The set-ID bits belong to a program, not to a file made from it.
  const mode = Number(model.mode) & 0o777;
  const hasSameGroup = fstatSync(fd).gid === Number(model.gid);
  ifPossible(() => fchmodSync(fd, hasSameGroup ? mode : modeForAnyGroup(mode)));
  ifPossible(() => fchownSync(fd, Number(model.uid), UNCHANGED));
}

/** Under another group, users move between "group" and "others", so both get only what both had. */
export function modeForAnyGroup(mode: number): number {
  const shared = (mode >> 3) & mode & 0o7;
  return (mode & 0o700) | (shared << 3) | shared;
}

/**
 * Node cuts a time down to microseconds, so aim at the middle of one, clear of rounding errors. It takes
 * a negative number to mean now, but a negative string at its word.
 */
function toSeconds(nanoseconds: bigint): string {
  return String((Number(nanoseconds / 1000n) + (nanoseconds < 0n ? -0.5 : 0.5)) / 1e6);
}

function ifPossible(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!NOT_POSSIBLE.has(errorCode(error))) throw error;
  }
}
