// Works out where a group ends and what is left of its parity, trying the cheapest evidence first.
import type { Input, Steps } from '../../../core/codec/input.ts';
import { parityPercentOf, validMethodOf } from '../format/file-header.ts';
import { type Geometry, geometryFor } from '../format/parity/geometry.ts';
import { paritySize } from '../format/parity/parity-block.ts';
import type { Method } from '../methods/method.ts';
import {
  type FoundParity,
  groupStartOf,
  headerAt,
  type ParityFinder,
  parityAt,
  type Walk,
  walkGroup,
} from './find-parity.ts';

/** What a valid file header and the groups before say. It is needed only if no parity block is left. */
export interface Expectation {
  method: Method;
  percent: number;
  previousLength: number;
  /** How much content those held. */
  offset: number;
}

export type Location =
  /** A valid parity block describes a group. It is this one's, or at least may be if bytes have moved. */
  | { parity: FoundParity }
  /** All its parity is lost, but not where that lay. */
  | { lostParity: Geometry; method: Method }
  /** So many bytes come before the next group that has any. */
  | { unprotected: number };

/** What the valid header of a member with parity promises. */
export function expectationOf(header: Uint8Array): Expectation | undefined {
  const method = validMethodOf(header);
  const percent = parityPercentOf(header);
  return method && percent > 0 ? { method, percent, previousLength: 0, offset: 0 } : undefined;
}

/** The parity that would follow blocks of this `length`, and where it would end. */
function expectedParity(length: number, { method, percent, previousLength }: Expectation) {
  const lostParity = geometryFor(length, percent, previousLength);
  return { lostParity, method, end: length + paritySize(lostParity, method) };
}

/** The headers lead to the end of the blocks, but the parity block there is damaged. */
function* afterBlocks(
  finder: ParityFinder,
  { length, stop }: Walk,
  expected: Expectation,
): Steps<Location | undefined> {
  const location = expectedParity(length, expected);
  const own = yield* finder.between(length, location.end);
  // Parity that was cut short may have another member of the same length after it.
  const isOwn = own?.block.length === length && groupStartOf(own) < length;
  // A deletion has moved the first blocks to before where the search began.
  if (isOwn) return { parity: (groupStartOf(own) < 0 && (yield* finder.first())) || own };
  const size = (yield* headerAt(finder.input, length))?.size ?? 0;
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

/** Consumes nothing. `firstBlock` is where the first block should begin: after the file header, if any. */
export function* locateGroup(
  finder: ParityFinder,
  firstBlock: number,
  expected?: Expectation,
): Steps<Location | undefined> {
  const walk = yield* walkGroup(finder, firstBlock);
  const { length, stop } = walk;
  const block = stop === 'damage' ? undefined : yield* parityAt(finder.input, length);
  if (block?.length === length) return { parity: { block, at: length } };
  const blocksEndHere = stop === 'end' || (stop === 'parity' && !block && length > 0);
  const location = expected && blocksEndHere ? yield* afterBlocks(finder, walk, expected) : undefined;
  if (location) return location;

  // The headers tell too little, so any parity block in reach must: the group's own, or a later one's.
  const parity = yield* finder.first();
  const start = parity && groupStartOf(parity);
  if (stop === 'end' && start !== undefined && start >= length) return { unprotected: start };
  const lost = expected && start !== 0 ? yield* atBoundary(finder.input, walk, expected, start) : undefined;
  return lost ?? (parity && { parity });
}
