// Looks ahead in the input, consuming none, for the parity of the group that begins there.
import { HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import { type BlockHeader, END, MAX_HEADER_SIZE, PARITY, readBlockHeader } from '../format/block-header.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import { type ParityBlock, readParityBlock } from '../format/parity/parity-block.ts';
import { findHeader } from './find-header.ts';
import { SearchBudget } from './search-budget.ts';

/** A group and all its parity end within this. */
export const MAX_SPAN = 2 * MAX_GROUP_SIZE + (1 << 19);

/** The block header at `at` of the waiting input, if a valid one is there. */
export function* headerAt(input: Input, at: number): Steps<BlockHeader | undefined> {
  for (;;) {
    const header = readBlockHeader(input.peek(at + MAX_HEADER_SIZE).subarray(at));
    if (header) return 'fault' in header ? undefined : header;
    if (!(yield* input.wait(Math.max(at, input.length) + 1))) return undefined;
  }
}

export function* parityAt(input: Input, at: number): Steps<ParityBlock | undefined> {
  const header = yield* headerAt(input, at);
  if (header?.kind !== PARITY) return undefined;
  yield* input.wait(at + header.size);
  return readParityBlock(header, input.peek(at + header.size).subarray(at));
}

/** A valid parity block, and where it lies in the waiting input. */
export interface FoundParity {
  block: ParityBlock;
  at: number;
}

/** Where the block says that its group begins. Bytes that were inserted or deleted move it from 0. */
export const groupStartOf = ({ block, at }: FoundParity): number =>
  at - block.index * block.size - block.length;

/** A search lets signals be heard after each stretch of this size. */
export const SEARCH_STEP = 1 << 18;

/** Searches one input for parity. It remembers how far there is none, as each of many groups may ask. */
export class ParityFinder {
  readonly input: Input;
  readonly #budget = new SearchBudget();
  #clearUntil = 0;

  constructor(input: Input) {
    this.input = input;
  }

  /** The first valid block within the reach of a group that begins here. */
  *first(): Steps<FoundParity | undefined> {
    const { position } = this.input;
    const found = yield* this.between(Math.max(0, this.#clearUntil - position), MAX_SPAN);
    this.#clearUntil = position + (found?.at ?? MAX_SPAN);
    return found;
  }

  *between(from: number, to: number): Steps<FoundParity | undefined> {
    const { input } = this;
    for (let at = from, pauseAt = from + SEARCH_STEP; at < to && (yield* input.wait(at + 1)); at++) {
      at += findHeader(input.peek(Math.min(to, pauseAt) + MAX_HEADER_SIZE).subarray(at), PARITY);
      const header = at < to && input.at(at) >> 4 === PARITY ? yield* headerAt(input, at) : undefined;
      const isTried = header && this.#budget.allows(header, input.position + at);
      const block = isTried && (yield* parityAt(input, at));
      if (block) return { block, at };
      if (isTried) this.#budget.record(header, false);
      if (at < pauseAt && !isTried) continue;
      pauseAt = at + SEARCH_STEP;
      yield HAS_OUTPUT;
    }
    return undefined;
  }
}

/** A place between blocks. */
export interface BlockBoundary {
  at: number;
  /** That of the content which comes next, if a header before has told. */
  offset: number | undefined;
}

export interface Walk {
  /** Where it stopped. */
  length: number;
  /** At a parity block, after an end mark, or where no header leads on. */
  stop: 'parity' | 'end' | 'damage';
  /** The last few that it passed. Damage can look like a continued block, and lead a walk too far. */
  boundaries: BlockBoundary[];
}

const BOUNDARIES_KEPT = 4;
/** A walk of more steps stops at the next parity. Forged headers could lead it through every later member. */
const FREE_STEPS = 40;

/** Follows the headers from `at` to where the blocks of the group end. */
export function* walkGroup(finder: ParityFinder, at: number): Steps<Walk> {
  const { input } = finder;
  const boundaries: BlockBoundary[] = [];
  let offset: number | undefined;
  for (let steps = 0, limit = MAX_GROUP_SIZE; at <= limit; steps++) {
    if (steps === FREE_STEPS) limit = Math.min(limit, (yield* finder.first())?.at ?? limit);
    if (steps % 4096 === 4095) yield HAS_OUTPUT;
    const header = yield* headerAt(input, at);
    if (header?.kind === PARITY) return { length: at, stop: 'parity', boundaries };
    if (!header || at + header.size > limit || !(yield* input.wait(at + header.size))) break;
    at += header.size;
    if (header.kind === END) return { length: at, stop: 'end', boundaries };
    offset = header.offset ?? offset;
    if (offset !== undefined) offset += header.length;
    if (boundaries.push({ at, offset }) > BOUNDARIES_KEPT) boundaries.shift();
  }
  return { length: at, stop: 'damage', boundaries };
}

/** Whether a group with parity begins here, though its first bytes say that it has none, or is no `.huf`. */
export function* hidesParity(finder: ParityFinder, firstBlock: number): Steps<boolean> {
  const { input } = finder;
  const { length, stop } = yield* walkGroup(finder, firstBlock);
  const isBare = stop === 'end' && (!(yield* input.wait(length + 1)) || input.at(length) === HUF_MAGIC[0]);
  const found = isBare ? undefined : yield* finder.first();
  // Bytes may be missing from the start, but what comes before a group may be a file of its own.
  return found !== undefined && groupStartOf(found) <= 0;
}
