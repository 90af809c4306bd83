// Salvage of `.huf`: what parity repairs, and then every intact block.
import { type Input, type Steps, wholeInput } from '../../../core/input.ts';
import { FILE_HEADER_SIZE, validMethodOf } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import type { BlockScanner } from './block-scanner.ts';
import { MAX_SPAN } from './find-parity.ts';
import { expectationOf } from './locate-group.ts';
import type { RepairListener } from './read-members.ts';
import { repairGroup } from './repair-group.ts';

/** A group that begins within so many bytes would have shown some of its parity. */
export const STRETCH_SIZE = MAX_SPAN - MAX_GROUP_SIZE;

/** Consumes the group that the input begins with, or else a stretch that has none. */
export function* salvageStretch(
  input: Input,
  scanner: BlockScanner,
  onRepair: RepairListener['onRepair'],
): Steps {
  yield* input.wait(FILE_HEADER_SIZE);
  const { position } = input;
  const start = input.peek(FILE_HEADER_SIZE);
  const group = yield* repairGroup(input, validMethodOf(start) ? FILE_HEADER_SIZE : 0, expectationOf(start));
  for (const stretch of group?.repairs ?? []) onRepair?.(stretch);
  if (group) yield* scanner.scan(wholeInput(group.bytes), Infinity);
  else yield* scanner.scan(input, position + STRETCH_SIZE);
}
