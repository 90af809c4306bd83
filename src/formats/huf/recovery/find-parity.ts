// Looks ahead in the input, consuming none, for the parity of the group that begins there.
import type { Input, Steps } from '../../../core/input.ts';
import {
  type BlockHeader,
  END,
  MAX_HEADER_SIZE,
  MAX_PARITY_SIZE,
  PARITY,
  readBlockHeader,
} from '../format/block-header.ts';
import { HUF_MAGIC } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import { type ParityBlock, readParityBlock } from '../format/parity/parity-block.ts';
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

/** Follows the headers from `at` to where the blocks of the group end. */
export function* walkGroup(input: Input, at: number): Steps<Walk> {
  const boundaries: BlockBoundary[] = [];
  let offset: number | undefined;
  while (at <= MAX_GROUP_SIZE) {
    const header = yield* headerAt(input, at);
    if (header?.kind === PARITY) return { length: at, stop: 'parity', boundaries };
    if (!header || at + header.size > MAX_GROUP_SIZE || !(yield* input.wait(at + header.size))) break;
    at += header.size;
    if (header.kind === END) return { length: at, stop: 'end', boundaries };
    offset = header.offset ?? offset;
    if (offset !== undefined) offset += header.length;
    if (boundaries.push({ at, offset }) > BOUNDARIES_KEPT) boundaries.shift();
  }
  return { length: at, stop: 'damage', boundaries };
}

/** The first valid parity block from `from` to `to`, and where it says that its group begins. */
export function* searchParity(
  input: Input,
  from: number,
  to: number,
): Steps<{ block: ParityBlock; start: number } | undefined> {
  const budget = new SearchBudget(MAX_PARITY_SIZE);
  for (let at = from; at < to; at++) {
    if (at >= input.length && !(yield* input.wait(at + 1))) break;
    if (input.at(at) >> 4 !== PARITY) continue;
    const header = yield* headerAt(input, at);
    if (!header || !budget.allows(header.size, at - from)) continue;
    const block = yield* parityAt(input, at);
    const start = block ? at - block.index * block.size - block.length : -1;
    if (block && start >= 0) return { block, start };
    budget.waste(header.size);
  }
  return undefined;
}

/** Whether a group with parity begins here, though its first bytes say that it has none, or is no `.huf`. */
export function* hidesParity(input: Input, firstBlock: number): Steps<boolean> {
  const { length, stop } = yield* walkGroup(input, firstBlock);
  // Searching on behalf of each of many valid members would take quadratic time.
  const isBare = stop === 'end' && (!(yield* input.wait(length + 1)) || input.at(length) === HUF_MAGIC[0]);
  return !isBare && (yield* searchParity(input, 0, MAX_SPAN))?.start === 0;
}
