import { type BigIntStats, fchmodSync, fchownSync, fstatSync, futimesSync } from 'node:fs';
import { errorCode } from './file-error.ts';

export type Metadata = Pick<BigIntStats, 'atimeNs' | 'mtimeNs' | 'mode' | 'uid' | 'gid'>;

const UNCHANGED = -1;

const MICROSECOND = 1000n;
const SECOND = 1_000_000_000n;
const DOUBLE_PRECISION = 53;

/** What a user may not do, or a file system cannot record. Neither is a reason to lose the data. */
const NOT_POSSIBLE = new Set<unknown>(['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS']);

/** Gives the open file the times, permissions and owner of `model`, as far as that is allowed. */
export function copyMetadata(fd: number, model: Metadata): void {
  ifPossible(() => copyTimes(fd, model));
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

/** Times pass through a double, which cannot hold them exactly. They are rounded down, so never newer. */
function copyTimes(fd: number, model: Metadata): void {
  const set = ([accessed, modified]: bigint[]): void =>
    futimesSync(fd, toSeconds(accessed), toSeconds(modified));
  const wanted = [model.atimeNs, model.mtimeNs].map((time) => floorDivide(time, MICROSECOND) * MICROSECOND);
  set(wanted);
  // Older versions of Node cut the double down to microseconds, and lose a whole one. Aim at its middle there.
  const { atimeNs, mtimeNs } = fstatSync(fd, { bigint: true });
  const wasCut = [atimeNs, mtimeNs].map((time, index) => time === wanted[index] - MICROSECOND);
  if (wasCut.includes(true))
    set(wanted.map((time, index) => (wasCut[index] ? time + MICROSECOND / 2n : time)));
}

/** Rounds down to a double. Node takes a negative number to mean now, but a negative string at its word. */
function toSeconds(nanoseconds: bigint): string {
  const wholeBits = Math.abs(Number(nanoseconds / SECOND)).toString(2).length;
  const steps = 2 ** Math.max(0, DOUBLE_PRECISION - wholeBits);
  return String(Number(floorDivide(nanoseconds * BigInt(steps), SECOND)) / steps);
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function ifPossible(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!NOT_POSSIBLE.has(errorCode(error))) throw error;
  }
}
