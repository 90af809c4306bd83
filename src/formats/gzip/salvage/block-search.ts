import { HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import { lazyKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/block-search.ts';
import { FIXED_HEADER_SIZE, GZIP_MAGIC } from '../gzip-header.ts';

interface Exports {
  INPUT: number;
  SPAN: number;
  LOOKAHEAD: number;
  MEMBER: number;
  isMemberHeader(address: number): boolean;
  search(firstBit: number, length: number, fixedFrom: number, isStrict: boolean): number;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/** A place where decoding can begin: a member's header, or a block at this bit of the input's next byte. */
export type Start = 'member' | number;

export interface SearchOptions {
  /** The position at which to give up. */
  until?: number;
  /** The position from which fixed blocks are looked for. They can be entered anywhere, so it must be past all that was decoded. */
  fixedFrom?: number;
  /** Passes over empty blocks, which other data may resemble. */
  isStrict?: boolean;
}

/** Moves the input to the first start from `bit` on, counted from the beginning of the input, if there is one. */
export function* findStart(
  input: Input,
  bit: number,
  { until = Infinity, fixedFrom = Infinity, isStrict = false }: SearchOptions = {},
): Steps<Start | undefined> {
  const { exports, bytes } = kernel();
  const { SPAN, LOOKAHEAD, MEMBER } = exports;
  input.moveTo(Math.floor(bit / 8));
  for (let firstBit = bit % 8; input.position < until; firstBit = 0) {
    yield* input.wait(SPAN + LOOKAHEAD);
    const piece = input.peek(SPAN + LOOKAHEAD);
    if (piece.length === 0) break;
    bytes.set(piece, exports.INPUT);
    const firstFixed = Math.min(Math.max(0, fixedFrom - input.position), SPAN);
    const found = exports.search(firstBit, piece.length, firstFixed, isStrict);
    if (found >= 0) {
      input.skip((found % MEMBER) >> 3);
      return found >= MEMBER ? 'member' : found % 8;
    }
    input.skip(Math.min(SPAN, piece.length));
    yield HAS_OUTPUT;
  }
  return undefined;
}

/** The index of the first bytes in `data` that look like the fixed part of a gzip header, or -1. */
export function findMemberHeader(data: Uint8Array): number {
  const { exports, bytes } = kernel();
  const [first, second] = GZIP_MAGIC;
  const last = data.length - FIXED_HEADER_SIZE;
  for (let at = data.indexOf(first); at >= 0 && at <= last; at = data.indexOf(first, at + 1)) {
    if (data[at + 1] !== second) continue;
    bytes.set(data.subarray(at, at + FIXED_HEADER_SIZE), exports.INPUT);
    if (exports.isMemberHeader(exports.INPUT)) return at;
  }
  return -1;
}
