// Salvage of `.huf`: what parity repairs, and then every intact block.
import { type Steps, wholeInput } from '../../../core/codec/input.ts';
import { FILE_HEADER_SIZE, validMethodOf } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import type { BlockScanner } from './block-scanner.ts';
import { consumeGroup } from './consume-group.ts';
import { MAX_SPAN, type ParityFinder } from './find-parity.ts';
import { expectationOf } from './locate-group.ts';
import type { RepairListener } from './read-members.ts';
import { repairGroup } from './repair-group.ts';

/** A group that begins within so many bytes would have shown some of its parity. */
const STRETCH_SIZE = MAX_SPAN - MAX_GROUP_SIZE;

/** Consumes the group that the input begins with, or else a stretch that has none. */
export function* salvageStretch(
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
