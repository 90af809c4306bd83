// Works out where a group ends and what is left of its parity, trying the cheapest evidence first.
import type { Input, Steps } from '../../../core/input.ts';
import { parityPercentOf, validMethodOf } from '../format/file-header.ts';
import { type Geometry, geometryFor } from '../format/parity/geometry.ts';
import { type ParityBlock, paritySize } from '../format/parity/parity-block.ts';
import type { Method } from '../methods/method.ts';
import { headerAt, MAX_SPAN, parityAt, searchParity, type Walk, walkGroup } from './find-parity.ts';

/** What a valid file header and the groups before say. It is needed only if no parity block is left. */
export interface Expectation {
  method: Method;
  percent: number;
  previousLength: number;
}

export type Location =
  /** One of its parity blocks is valid, and that describes the group. */
  | { parity: ParityBlock }
  /** All its parity is lost, but not where that lay. */
  | { lostParity: Geometry; method: Method }
  /** So many bytes come before the next group that has any. */
  | { unprotected: number };

/** What the valid header of a member with parity promises. */
export function expectationOf(header: Uint8Array): Expectation | undefined {
  const method = validMethodOf(header);
  const percent = parityPercentOf(header);
  return method && percent > 0 ? { method, percent, previousLength: 0 } : undefined;
}

/** The parity that would follow blocks of this `length`, and where it would end. */
function expectedParity(length: number, { method, percent, previousLength }: Expectation) {
  const lostParity = geometryFor(length, percent, previousLength);
  return { lostParity, method, end: length + paritySize(lostParity, method) };
}

/** The headers lead to the end of the blocks, but the parity block there is damaged. */
function* afterBlocks(
  input: Input,
  { length, stop }: Walk,
  expected: Expectation,
): Steps<Location | undefined> {
  const location = expectedParity(length, expected);
  const own = yield* searchParity(input, length, location.end);
  if (own?.start === 0) return { parity: own.block };
  const size = (yield* headerAt(input, length))?.size ?? 0;
  return stop === 'end' || length + location.lostParity.parityCount * size === location.end
    ? location
    : undefined;
}

/** A boundary that the walk passed is the end, if just the room for parity lies between it and what goes on. */
function* atBoundary(
  input: Input,
  walk: Walk,
  expected: Expectation,
  nextGroup?: number,
): Steps<Location | undefined> {
  for (const { at, offset } of walk.boundaries) {
    const location = expectedParity(at, expected);
    if (location.end === nextGroup) return location;
    if (offset !== undefined && (yield* headerAt(input, location.end))?.offset === offset) return location;
  }
  return undefined;
}

/** The headers tell too little, so any parity block in reach must: the group's own, or a later one's. */
function* bySearch(input: Input, walk: Walk, expected?: Expectation): Steps<Location | undefined> {
  const found = yield* searchParity(input, 0, MAX_SPAN);
  if (found?.start === 0) return { parity: found.block };
  const location = expected && (yield* atBoundary(input, walk, expected, found?.start));
  return location ?? (found && { unprotected: found.start });
}

/** Consumes nothing. `firstBlock` is where the first block should begin: after the file header, if any. */
export function* locateGroup(
  input: Input,
  firstBlock: number,
  expected?: Expectation,
): Steps<Location | undefined> {
  const walk = yield* walkGroup(input, firstBlock);
  const { length, stop } = walk;
  const parity = stop === 'damage' ? undefined : yield* parityAt(input, length);
  if (parity?.length === length) return { parity };
  const blocksEndHere = stop === 'end' || (stop === 'parity' && !parity && length > 0);
  const location = expected && blocksEndHere ? yield* afterBlocks(input, walk, expected) : undefined;
  return location ?? (yield* bySearch(input, walk, expected));
}
