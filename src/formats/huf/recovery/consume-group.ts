// Takes a damaged group out of the input, and says how it differed from the restored one.

import { startsLike } from '../../../core/bytes.ts';
import type { Input, Steps } from '../../../core/codec/input.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { headerAt } from './find-parity.ts';

/** Some bytes of a file. */
export interface Stretch {
  /** Where they begin. */
  offset: number;
  /** How many there are, or should have been. */
  length: number;
}

export interface Restored {
  /** The group's blocks and parity, as they were written. */
  bytes: Uint8Array;
  /** Of the blocks alone. */
  length: number;
  /** Its parts that are intact, in order: where each lies in `bytes`, and in the waiting input. */
  anchors: { right: number; found: number; length: number }[];
}

/** Differences that are closer count as one. */
const NEAR = 64;
/** The last bytes of a group hold a checksum, and so mark its end. */
const END_MARK_SIZE = 8;

/** How many bytes may have been inserted into the parity of a group of this length. */
export const slackFor = (length: number): number => Math.max(0x4000, length);

/** How many bytes the two share at their start, and then at their end. */
export function commonEnds(a: Uint8Array, b: Uint8Array): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

function addDifferences(stretches: Stretch[], found: Uint8Array, right: Uint8Array, position: number): void {
  if (found.length !== right.length) {
    const { head, tail } = commonEnds(found, right);
    stretches.push({ offset: position + head, length: Math.max(found.length, right.length) - head - tail });
    return;
  }
  for (let at = 0; at < right.length; at++) {
    if (found[at] === right[at]) continue;
    const last = stretches.at(-1);
    if (last && position + at < last.offset + last.length + NEAR)
      last.length = position + at + 1 - last.offset;
    else stretches.push({ offset: position + at, length: 1 });
  }
}

const holdsAt = (bytes: Uint8Array, at: number, part: ArrayLike<number> & Iterable<number>): boolean =>
  at + part.length <= bytes.length && startsLike([...part], bytes.subarray(at, at + part.length));

/** Whether another member begins at `at`. Parity that was cut short may have one after it. */
function* isMemberAt(input: Input, at: number): Steps<boolean> {
  if (input.at(at) !== HUF_MAGIC[0] || !startsLike(HUF_MAGIC, input.peek().subarray(at))) return false;
  yield* input.wait(at + HUF_MAGIC.length);
  return holdsAt(input.peek(), at, HUF_MAGIC);
}

/** Whether the input ends at `at`, or another member or block begins there. */
function* isBoundary(input: Input, at: number): Steps<boolean> {
  if (!(yield* input.wait(at + 1)) || (yield* isMemberAt(input, at))) return true;
  return (yield* headerAt(input, at))?.offset !== undefined;
}

/** Where a group ends in the input, if `rest` is what should follow `from` there. */
function* findEnd(input: Input, from: number, rest: Uint8Array, groupSize: number): Steps<number> {
  const usual = from + rest.length;
  let agreed = 0;
  for (let at = from; at < usual + slackFor(groupSize); at++) {
    if (at === usual && (yield* isBoundary(input, at))) break;
    if (at >= input.length && !(yield* input.wait(at + 1))) return Math.min(at, usual);
    const byte = input.at(at);
    const isForeign = byte === HUF_MAGIC[0] && !holdsAt(rest, at - from, HUF_MAGIC);
    if (isForeign && (yield* isMemberAt(input, at))) return Math.min(at, usual);
    if (agreed === at - from && byte === rest[agreed]) agreed++;
    if (byte !== rest[rest.length - 1]) continue;
    // If bytes were inserted into the mark itself, too little of it is left to go by that alone.
    const size = Math.min(END_MARK_SIZE, agreed < rest.length ? rest.length - agreed : Infinity);
    const end = at + 1;
    if (end - size < from || !holdsAt(input.peek(), end - size, rest.subarray(-size))) continue;
    // A whole group further on, it is the end of a second copy of the same file.
    if (size === END_MARK_SIZE || (end > usual && (yield* isBoundary(input, end))))
      return end - usual === groupSize ? usual : end;
  }
  return usual;
}

/** Gives what was wrong in the input. Where bytes are missing, a stretch is as long as it should have been. */
export function* consumeGroup(input: Input, { bytes, anchors }: Restored): Steps<Stretch[]> {
  const stretches: Stretch[] = [];
  let [right, found] = [0, 0];
  function compareUpTo(rightEnd: number, foundEnd: number): void {
    addDifferences(
      stretches,
      input.peek(foundEnd).subarray(found),
      bytes.subarray(right, rightEnd),
      input.position + found,
    );
  }
  for (const anchor of anchors) {
    // Shards of equal content may have been found at one place.
    if (anchor.found < found) continue;
    compareUpTo(anchor.right, anchor.found);
    [right, found] = [anchor.right + anchor.length, anchor.found + anchor.length];
  }
  const end =
    right === bytes.length ? found : yield* findEnd(input, found, bytes.subarray(right), bytes.length);
  compareUpTo(bytes.length, end);
  input.skip(end);
  return stretches;
}
