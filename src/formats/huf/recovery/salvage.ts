// Salvage of `.huf`: what parity repairs, and then every intact block.
import { type Input, type Steps, wholeInput } from '../../../core/codec/input.ts';
import { FILE_HEADER_SIZE, validMethodOf } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import type { BlockScanner } from './block-scanner.ts';
import { consumeGroup } from './consume-group.ts';
import { MAX_SPAN, ParityFinder } from './find-parity.ts';
import { expectationOf } from './locate-group.ts';
import type { RepairListener } from './read-members.ts';
import { repairGroup } from './repair-group.ts';

/** A group that begins within so many bytes would have shown some of its parity. */
const STRETCH_SIZE = MAX_SPAN - MAX_GROUP_SIZE;

/** Consumes the group that the input begins with, or else a stretch that has none. */
function* salvageStretch(
  finder: ParityFinder,
  scanner: BlockScanner,
  onRepair: RepairListener['onRepair'],
): Steps {
  const { input } = finder;
  yield* input.wait(FILE_HEADER_SIZE);
  const start = input.peek(FILE_HEADER_SIZE);
  const group = yield* repairGroup(finder, validMethodOf(start) ? FILE_HEADER_SIZE : 0, expectationOf(start));
  if (!group || 'size' in group)
    return yield* scanner.scan(input, input.position + (group?.size ?? STRETCH_SIZE));
  yield* scanner.scan(wholeInput(group.bytes), Infinity);
  for (const stretch of yield* consumeGroup(input, group)) onRepair?.(stretch);
}

/**
 * Salvages the input if any part of it is `.huf`. Until one is found, each stretch is offered to `tryOthers`, with the
 * input back at its start. Says whether either found anything.
 */
export function* salvageHuf(
  input: Input,
  scanner: BlockScanner,
  onRepair: RepairListener['onRepair'],
  tryOthers?: (end: number) => Steps<boolean>,
): Steps<boolean> {
  const finder = new ParityFinder(input);
  while (yield* input.wait(1)) {
    const { position } = input;
    input.lookback = tryOthers && !scanner.hasFound ? MAX_SPAN : 0;
    yield* salvageStretch(finder, scanner, onRepair);
    if (scanner.hasFound || !tryOthers) continue;
    const end = input.position;
    input.moveTo(position);
    if (yield* tryOthers(end)) return true;
    input.moveTo(end);
  }
  if (scanner.hasFound) scanner.closeMember();
  return scanner.hasFound;
}
