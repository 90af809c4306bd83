import { damaged, HuffkitError } from '../../../core/errors.ts';
import { type Input, type Steps, wholeInput } from '../../../core/input.ts';
import { isOtherFormat, SIGNATURE_LENGTH, startsLike } from '../../../core/signatures.ts';
import { MAX_HEADER_SIZE, readBlockHeader } from '../format/block-header.ts';
import { FILE_HEADER_SIZE, HUF_MAGIC, parityPercentOf, soundMethodOf } from '../format/file-header.ts';
import { type ContentSink, MemberReader, type ReadAhead } from '../format/member-reader.ts';
import { hidesParity } from './find-group.ts';
import { type Expectation, type Group, mendGroup, type Stretch } from './repair-group.ts';

export interface MendingOptions {
  /** Called for each stretch of the input that was damaged, and mended from its parity. */
  onRepair?(stretch: Stretch): void;
}

interface Listeners extends MendingOptions {
  /** Sees the file as it was written, part by part. */
  onPart?(bytes: Uint8Array): void;
  readAhead?: ReadAhead;
  /** The file itself is wanted: look for parity whatever the first bytes say, and refuse to go without any. */
  restoresFile?: boolean;
}

/** Whether a member that starts with these bytes has no parity, and no damage that may hide some. */
function isPlainMember(start: Uint8Array): boolean {
  const firstBlock = readBlockHeader(start.subarray(FILE_HEADER_SIZE, FILE_HEADER_SIZE + 1));
  return soundMethodOf(start) !== undefined && parityPercentOf(start) === 0 && firstBlock === undefined;
}

/** What the sound header of a member with parity promises. */
export function expectationOf(header: Uint8Array): Expectation | undefined {
  const method = soundMethodOf(header);
  const percent = parityPercentOf(header);
  return method && percent > 0 ? { method, percent, previousLength: 0 } : undefined;
}

function* readGroup(reader: MemberReader, group: Group, position: number): Steps {
  const input = wholeInput(group.bytes, position);
  try {
    while (input.length > 0) yield* reader.readPart(input);
  } catch (error) {
    if (group.isWhole || !(error instanceof HuffkitError) || error.code === 'OUTPUT_LIMIT') throw error;
    const advice = 'Salvage can still recover the blocks that are intact.';
    throw new HuffkitError(
      'CORRUPT',
      error.offset,
      `The damage at byte ${error.offset} is more than the parity can mend. ${advice}`,
    );
  }
}

/** Decodes a member, mending what it can. Consumes nothing, and says so, if none is there. */
function* readMember(
  input: Input,
  output: ContentSink,
  listeners: Listeners,
  mends: boolean,
): Steps<boolean> {
  const start = input.peek(FILE_HEADER_SIZE + 1);
  let isMember = startsLike(HUF_MAGIC, start);
  const reader = new MemberReader(output, listeners.onPart, listeners.readAhead);
  const expected = expectationOf(start);
  let lostParityAt: number | undefined;
  for (let firstBlock = FILE_HEADER_SIZE; mends && !reader.isComplete; firstBlock = 0) {
    const { position } = input;
    const group = yield* mendGroup(input, firstBlock, expected);
    if (!group?.isWhole) lostParityAt ??= position;
    if (!group) break;
    isMember = true;
    yield* readGroup(reader, group, position);
    for (const stretch of group.repairs) listeners.onRepair?.(stretch);
    if (expected) expected.previousLength = group.length;
  }
  // Sound parity would have been found. To accept other would let each of many members cause a long search.
  while (isMember && !reader.isComplete) yield* reader.readPart(input, false);
  if (isMember && listeners.restoresFile && lostParityAt !== undefined)
    throw damaged('CORRUPT', lostParityAt, 'The content is intact, but some parity cannot be made again');
  return isMember;
}

/** Decodes `.huf` files laid end to end. Consumes nothing, and says so, if the input is not one. */
export function* readHufMembers(
  input: Input,
  output: ContentSink,
  listeners: Listeners = {},
): Steps<boolean> {
  // What follows a member with parity may be another whose header is damaged.
  for (let count = 0, mayBeDamaged = true; ; count++) {
    yield* input.wait(HUF_MAGIC.length);
    const hasMagic = startsLike(HUF_MAGIC, input.peek());
    if (!hasMagic && !mayBeDamaged && !listeners.restoresFile) return count > 0;
    yield* input.wait(hasMagic ? FILE_HEADER_SIZE + 1 : SIGNATURE_LENGTH);
    const isForeign: boolean = !hasMagic && (!mayBeDamaged || isOtherFormat(input.peek()));
    mayBeDamaged = !isForeign && !isPlainMember(input.peek());
    if (!mayBeDamaged && listeners.restoresFile) mayBeDamaged = yield* hidesParity(input, FILE_HEADER_SIZE);
    if (isForeign && !mayBeDamaged) return count > 0;
    if (!(yield* readMember(input, output, listeners, mayBeDamaged))) return count > 0;
  }
}

/** How much content the blocks of a whole input claim, as far as their headers are sound. */
export function claimedHufLength(data: Uint8Array): number {
  let total = 0;
  for (let at = 0, isAfterEnd = true; at < data.length; ) {
    if (isAfterEnd && data[at] === HUF_MAGIC[0]) at += FILE_HEADER_SIZE;
    const header = readBlockHeader(data.subarray(at, at + MAX_HEADER_SIZE));
    if (!header || 'fault' in header || at + header.size > data.length) break;
    total += header.length;
    at += header.size;
    isAfterEnd = header.length === 0;
  }
  return total;
}
