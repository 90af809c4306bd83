// Looks ahead in the input, consuming none, for the parity of the group that begins there.
import type { Input, Steps } from '../../core/input.ts';
import { type BlockHeader, END, MAX_HEADER_SIZE, PARITY, readBlockHeader } from '../block-header.ts';
import { MAX_GROUP_SIZE } from './geometry.ts';
import { type ParityBlock, readParityBlock } from './parity-block.ts';

/** A group and all its parity end within this. */
export const MAX_SPAN = 2 * MAX_GROUP_SIZE + (1 << 19);

/** The block header at `at` of the waiting input, if a sound one is there. */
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

/** Follows the headers from `at`. Gives where they end, at parity or after an end mark, if none is damaged. */
export function* walkGroup(input: Input, at: number): Steps<{ length: number; isLast: boolean } | undefined> {
  while (at <= MAX_GROUP_SIZE) {
    const header = yield* headerAt(input, at);
    if (!header) break;
    if (header.kind === PARITY) return { length: at, isLast: false };
    at += header.size;
    if (header.kind === END) return (yield* input.wait(at)) ? { length: at, isLast: true } : undefined;
  }
  return undefined;
}

/** The first sound parity block from `from` to `to`, and where it says that its group begins. */
export function* searchParity(
  input: Input,
  from: number,
  to: number,
): Steps<{ block: ParityBlock; start: number } | undefined> {
  for (let at = from; at < to; at++) {
    if (at >= input.length && !(yield* input.wait(at + 1))) break;
    if (input.at(at) >> 4 !== PARITY) continue;
    const block = yield* parityAt(input, at);
    const start = block ? at - block.index * block.size - block.length : -1;
    if (block && start >= 0) return { block, start };
  }
  return undefined;
}
