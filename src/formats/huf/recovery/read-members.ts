// Reading members that have parity, and telling them from those that have none.

import { type Input, type Steps, wholeInput } from '../../../core/codec/input.ts';
import { HuffkitError, remediable } from '../../../core/errors.ts';
import { guessFormat, SIGNATURE_LENGTH } from '../../../detect/guess.ts';
import { readBlockHeader } from '../format/block-header.ts';
import {
  FILE_HEADER_SIZE,
  HUF_MAGIC,
  parityPercentOf,
  startsLikeHuf,
  validMethodOf,
} from '../format/file-header.ts';
import type { MemberReader } from '../format/member-reader.ts';
import { consumeGroup, type Stretch } from './consume-group.ts';
import type { ParityFinder } from './find-parity.ts';
import { expectationOf } from './locate-group.ts';
import { repairGroup } from './repair-group.ts';

/** For the calls that use the parity of a `.huf` file. */
export interface RepairListener {
  /** Called for each stretch of the input that was damaged, and repaired from its parity. */
  onRepair?(stretch: Stretch): void;
}

/** `protected` has parity, or damage that may hide some. It may turn out to be no member at all. */
export type MemberKind = 'plain' | 'protected';

/** What the input begins with. Only if `mayBeDamaged` is anything without the signature worth a search. */
export function* classifyMember(input: Input, mayBeDamaged: boolean): Steps<MemberKind | undefined> {
  yield* input.wait(HUF_MAGIC.length);
  if (!startsLikeHuf(input.peek())) {
    if (!mayBeDamaged) return undefined;
    yield* input.wait(SIGNATURE_LENGTH);
    // Data that is plainly in another format is not damaged.
    return guessFormat(input.peek()) ? undefined : 'protected';
  }
  yield* input.wait(FILE_HEADER_SIZE + 1);
  const start = input.peek(FILE_HEADER_SIZE + 1);
  const isBlockNext = readBlockHeader(start.subarray(FILE_HEADER_SIZE)) === undefined;
  return validMethodOf(start) && parityPercentOf(start) === 0 && isBlockNext ? 'plain' : 'protected';
}

/** Has `read` consume each of the members that are laid end to end, and says whether there were any. */
export function* forEachMember(
  input: Input,
  classify: typeof classifyMember,
  read: (kind: MemberKind) => Steps<unknown>,
): Steps<boolean> {
  const start = input.position;
  for (let kind: MemberKind | undefined; ; ) {
    const { position } = input;
    // What follows a member with parity may be another whose header is damaged.
    kind = yield* classify(input, kind !== 'plain');
    if (kind) yield* read(kind);
    if (input.position === position) return position > start;
  }
}

/** Reads `size` bytes of a group that is beyond repair. Its blocks may be intact all the same. */
function* readAsFound(input: Input, reader: MemberReader, size: number): Steps {
  try {
    for (const end = input.position + size; input.position < end; ) yield* reader.readPart(input);
  } catch (error) {
    if (!(error instanceof HuffkitError) || error.code === 'OUTPUT_LIMIT') throw error;
    const problem = `The damage at byte ${error.offset} is more than the parity can repair.`;
    throw remediable('CORRUPT', 'beyond_repair', error.offset, problem, 'salvage');
  }
}

/**
 * Decodes a member a group at a time, repairing each first. Consumes nothing if no member is there.
 * Gives the position of the first group that could not be restored with all its parity, if there is one.
 */
export function* readRepairing(
  finder: ParityFinder,
  reader: MemberReader,
  onRepair: RepairListener['onRepair'],
): Steps<number | undefined> {
  const { input } = finder;
  const start = input.position;
  const expected = expectationOf(input.peek(FILE_HEADER_SIZE));
  let lostParityAt: number | undefined;
  while (!reader.isComplete) {
    const { position } = input;
    const group = yield* repairGroup(finder, position === start ? FILE_HEADER_SIZE : 0, expected);
    if (!group && position === start && !startsLikeHuf(input.peek())) break;
    if (group && 'bytes' in group) {
      const restored = wholeInput(group.bytes, position);
      while (restored.length > 0) yield* reader.readPart(restored);
      // Only now, as finding the end of damaged parity may have to wait for more input.
      for (const stretch of yield* consumeGroup(input, group)) onRepair?.(stretch);
    } else {
      lostParityAt ??= position;
      yield* group ? readAsFound(input, reader, group.size) : reader.readToEnd(input);
    }
    if (expected) {
      expected.previousLength = group && 'bytes' in group ? group.length : input.position - position;
      expected.offset = reader.contentLength;
    }
  }
  return lostParityAt;
}
