// Finds where an unfinished gzip member ends and the next begins, as in a log that was appended to after a crash.
//
// A decoder cannot tell by itself. It takes the next header for more symbols or stored bytes, and may then fall into
// step with the next member's blocks. Nor can it stop at every header, as a valid member may hold a gzip file in a
// stored block. So decoding pauses before each header, and both readings are tried without output: that the current
// member goes on, and that a new one begins. The reading that accounts for more of the input wins.

import { attempt, type Input, type Steps, wholeInput } from '../../../core/codec/input.ts';
import { damaged, HuffkitError } from '../../../core/errors.ts';
import { FIXED_HEADER_SIZE, type GzipHeader } from '../gzip-header.ts';
import { Inflater } from '../inflater.ts';
import { readGzipHeader, readGzipTrailer } from '../read-gzip.ts';
import { findMemberHeader } from './block-search.ts';
import type { ForkableInflater } from './forkable-inflater.ts';
import { AT_LIMIT, InputView } from './input-view.ts';

/** How far past a header the two readings are tried. The input must be able to go back that far. */
export const HORIZON = 0x10_0000;
/** Trials may read this many bytes, and more for each byte of input, so that forged headers cost linear time. */
const BUDGET = { atFirst: 8 * HORIZON, aByte: 16 };
/** Forged headers may overlap, so one that a search finds is read only this far. Its blocks are found anyway. */
const LONGEST_FOUND_HEADER = 1024;
/** A fault in a block's header is reported at its start, which is less than this far before the byte that caused it. */
const LONGEST_BLOCK_HEADER = 640;
/** The scan for headers takes steps that grow, so that a short member pays little for it. */
const SCAN_SIZE = { least: 0x400, most: 0x1_0000 };
/** The last four bytes of a sync or full flush, as a little-endian number. */
const FLUSH_MARKER = 0xffff_0000;

/** How a reading of one member went. */
interface Trial {
  /** `open` means that it came to the horizon without a fault. */
  outcome: 'verified' | 'open' | 'truncated' | 'fault';
  /** The position at which it stopped. */
  end: number;
  /** The bit up to which the input surely fits this reading. */
  reach: number;
}

/** Reads a header that a search has found. The caller has waited for its bytes. */
export function* readShortHeader(input: Input): Steps<GzipHeader> {
  const start = wholeInput(input.peek(LONGEST_FOUND_HEADER));
  const header = yield* readGzipHeader(start);
  input.skip(start.position);
  return header;
}

export class MemberBoundaries {
  readonly #input: Input;
  /** How many bytes the trials have read. */
  #spent = 0;

  constructor(input: Input) {
    this.#input = input;
  }

  /**
   * Like `inflater.run`, but it throws at the header of another member, and leaves the input at or just before that.
   * The current member began at `start`. Its own header is scanned too, as that may be where it was cut.
   */
  *inflate(inflater: ForkableInflater, start: number, emit: (content: Uint8Array) => void): Steps<number> {
    const input = this.#input;
    const view = new InputView(input);
    let length = 0;
    const count = (content: Uint8Array): void => {
      length += content.length;
      emit(content);
    };
    const steps = inflater.run(view, count, true);
    let from = Math.max(start + 1, input.position - HORIZON);
    for (let size = SCAN_SIZE.least; ; size = Math.min(2 * size, SCAN_SIZE.most)) {
      const hasRoom = yield* input.wait(from + FIXED_HEADER_SIZE - input.position);
      const scanned = this.#bytesAt(from, size);
      const index = findMemberHeader(scanned);
      from += index >= 0 ? index : scanned.length - FIXED_HEADER_SIZE + 1;
      const crc = yield* view.readUpTo(hasRoom ? from : Infinity, steps);
      if (crc !== AT_LIMIT) return crc;
      if (index < 0) continue;
      const next = yield* this.#passHeader(from, inflater, length);
      if (next === undefined) break;
      from = next;
    }
    // This lets a blind inflater report its last unknown bytes.
    steps.return(0);
    input.moveTo(Math.min(input.position, from));
    throw damaged('CORRUPT', 'unfinished', from, 'A member is unfinished where the next begins');
  }

  /**
   * Judges the header at `header`, before which `inflater` has made `length` bytes. Returns `undefined` if a member
   * begins there, and otherwise the position from which to scan on.
   */
  *#passHeader(header: number, inflater: ForkableInflater, length: number): Steps<number | undefined> {
    if (this.#isOverBudget(header)) return header + 1;
    const input = this.#input;
    const { position } = input;
    const isInStoredBlock = inflater.inStepAt === 8 * header;
    const current = yield* this.#try(inflater.fork(), length, header + HORIZON);
    // Stored bytes may be anything, so a header among them is no reason to doubt a member that goes on well.
    const isSound = current.outcome === 'verified' || (current.outcome === 'open' && isInStoredBlock);
    const isBoundary = !isSound && (yield* this.#membersReach(header, current.reach, isInStoredBlock));
    input.moveTo(position);
    return isBoundary ? undefined : Math.max(header + 1, isSound ? current.end : 0);
  }

  /** Whether members, of which the first begins at `first`, account for the input up to the bit `goal`. */
  *#membersReach(first: number, goal: number, isInStoredBlock: boolean): Steps<boolean> {
    const input = this.#input;
    const limit = first + HORIZON;
    for (let header = first; 8 * header < goal; ) {
      if (header >= limit) return true;
      if (this.#isOverBudget(first)) return false;
      input.moveTo(header);
      yield* input.wait(LONGEST_FOUND_HEADER);
      yield* attempt(readShortHeader(input));
      const { outcome, end, reach } = yield* this.#try(new Inflater(), 0, limit);
      // A gzip file inside a stored block is cut off with the file that holds it, but seldom right after a flush.
      const isCutOff = outcome === 'truncated' && input.length === 0 && input.uint32At(-4) !== FLUSH_MARKER;
      if (reach > goal || (reach === goal && !(isInStoredBlock && isCutOff))) return true;
      // The next member follows a whole one directly. An unfinished one may have read past it.
      yield* input.wait(LONGEST_BLOCK_HEADER + FIXED_HEADER_SIZE);
      const [from, to] = outcome === 'verified' ? [end, end] : [header + 1, end + LONGEST_BLOCK_HEADER];
      const index = findMemberHeader(this.#bytesAt(from, to - from + FIXED_HEADER_SIZE));
      if (index < 0) return false;
      header = from + index;
    }
    return true;
  }

  /** Decodes the rest of a member, of which `length` bytes are made already, as far as `limit`. Nothing is kept. */
  *#try(inflater: Inflater, length: number, limit: number): Steps<Trial> {
    const input = this.#input;
    const { position } = input;
    const view = new InputView(input);
    const result = yield* attempt(view.readUpTo(limit, verify(view, inflater, length)));
    const end = input.position;
    this.#spent += FIXED_HEADER_SIZE + end - position;
    if (result === AT_LIMIT) return { outcome: 'open', end, reach: Infinity };
    if (!(result instanceof HuffkitError)) return { outcome: 'verified', end, reach: 8 * end };
    return { outcome: result.code === 'TRUNCATED' ? 'truncated' : 'fault', end, reach: inflater.inStepAt };
  }

  #isOverBudget(position: number): boolean {
    return this.#spent > BUDGET.atFirst + BUDGET.aByte * position;
  }

  /** A view of up to `count` bytes at `from`, which may be before the input's position. */
  #bytesAt(from: number, count: number): Uint8Array {
    const input = this.#input;
    const { position } = input;
    input.moveTo(from);
    const bytes = input.peek(count);
    input.moveTo(position);
    return bytes;
  }
}

function* verify(input: Input, inflater: Inflater, lengthSoFar: number): Steps {
  let length = lengthSoFar;
  const count = (content: Uint8Array): void => {
    length += content.length;
  };
  const crc = yield* inflater.run(input, count, true);
  yield* readGzipTrailer(input, crc, length);
}
