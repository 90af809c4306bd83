// Finds the intact blocks among damaged bytes, and puts each at its place in the content.

import { attempt, HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import type { Output } from '../../../core/codec/output.ts';
import { HuffkitError } from '../../../core/errors.ts';
import type { Threads } from '../../../core/tasks/threads.ts';
import type { SalvageLog } from '../../common/salvage.ts';
import { storedChecksum } from '../format/block.ts';
import { type BlockHeader, CONTINUED, END, PARITY, RAW } from '../format/block-header.ts';
import { ChainReader } from '../format/chain.ts';
import { FILE_HEADER_SIZE, HUF_MAGIC, validMethodOf } from '../format/file-header.ts';
import { MemberChecksum } from '../format/member-checksum.ts';
import { findHeader } from './find-header.ts';
import { headerAt, parityAt, SEARCH_STEP } from './find-parity.ts';
import { SearchBudget } from './search-budget.ts';

const FILLER_SIZE = 1 << 18;
/** An offset is a claim. Unless the caller states a limit, gaps are filled with no more than this in all. */
const FREE_FILLER = 1 << 25;
const FILLER_PER_INPUT_BYTE = 1024;

export class BlockScanner {
  /** Some part of a `.huf` file was found. */
  hasFound = false;
  readonly #output: Output;
  readonly #log: SalvageLog;
  readonly #blocks = new ChainReader();
  /** Where the current member's content begins in the output, if one is open. */
  #memberStart: number | undefined;
  /** Only while all of the member so far was intact. */
  #checksum: MemberChecksum | undefined;
  /** Bytes were passed over since the last intact part. */
  #isOutOfSync = false;
  /** How many were since the last part that was not parity, and whether they were more than padding. */
  #skipped = 0;
  #skippedData = false;
  /** How many bytes were consumed, of all inputs. */
  #progress = 0;
  readonly #budget = new SearchBudget();
  readonly #threads: Threads | undefined;
  readonly #isLimitStated: boolean;
  #filled = 0;

  constructor(output: Output, log: SalvageLog, isLimitStated: boolean, threads?: Threads) {
    this.#isLimitStated = isLimitStated;
    this.#threads = threads;
    this.#output = output;
    this.#log = log;
  }

  /** Consumes input up to the position `until`, or to its end. */
  *scan(input: Input, until: number): Steps {
    while (input.position < until && (input.length > 0 || (yield* input.wait(1)))) {
      if (this.#isOutOfSync && this.#skipToHeader(input, until)) {
        yield HAS_OUTPUT;
        continue;
      }
      const first = input.at(0);
      const size =
        first === HUF_MAGIC[0]
          ? yield* this.#tryFileHeader(input)
          : first >> 4 >= RAW
            ? yield* this.#tryBlock(input)
            : 0;
      this.#isOutOfSync = size === 0;
      if (size === 0) this.#skipped++;
      // Parity says nothing of what was lost before it, and shows that zeros there were no padding.
      if (size > 0 && first >> 4 !== PARITY) this.#forgetSkipped();
      else this.#skippedData ||= this.#skipped > 0 && first > 0x20;
      this.#progress += size || 1;
      this.hasFound ||= size > 0;
      input.skip(size || 1);
      if (size > 0) yield HAS_OUTPUT;
    }
  }

  /** Ends the current member, if its end mark did not. Bytes between members may have been a member too. */
  closeMember(): void {
    if (this.#memberStart !== undefined || this.#skippedData)
      this.#log.lose({ offset: this.#output.position, length: undefined });
    this.#memberStart = this.#checksum = undefined;
    this.#forgetSkipped();
  }

  /** Says whether any bytes were passed over. */
  #skipToHeader(input: Input, until: number): boolean {
    const passed = input.take(Math.min(findHeader(input.peek(SEARCH_STEP)), until - input.position));
    this.#skipped += passed.length;
    this.#progress += passed.length;
    this.#skippedData ||= passed.some((byte) => byte > 0x20);
    return passed.length > 0;
  }

  #forgetSkipped(): void {
    this.#skipped = 0;
    this.#skippedData = false;
  }

  // Each of these gives the size of the part that begins the input, or 0 if no intact one does.

  *#tryFileHeader(input: Input): Steps<number> {
    yield* input.wait(FILE_HEADER_SIZE);
    const header = input.peek(FILE_HEADER_SIZE);
    const method = validMethodOf(header);
    if (!method) return 0;
    // Only the last member may have padding after it.
    this.#skippedData ||= this.#skipped > 0;
    this.closeMember();
    this.#memberStart = this.#output.position;
    this.#checksum = new MemberChecksum(method, header);
    return FILE_HEADER_SIZE;
  }

  *#tryBlock(input: Input): Steps<number> {
    const header = yield* headerAt(input, 0);
    if (!header || (header.kind === CONTINUED && (this.#isOutOfSync || this.#memberStart === undefined)))
      return 0;
    // Among damaged bytes a header may be chance. If it is not, the gap that it leaves will meet the limit.
    if (this.#isOutOfSync && this.#output.position + header.length > this.#output.limit) return 0;
    this.#output.checkRoom(header.length);
    if (!this.#budget.allows(header, this.#progress)) return 0;
    const size = yield* this.#takeBlock(input, header);
    this.#budget.record(header, size > 0);
    if (size === 0) yield HAS_OUTPUT;
    return size;
  }

  *#takeBlock(input: Input, header: BlockHeader): Steps<number> {
    if (header.kind === PARITY) return (yield* parityAt(input, 0)) ? header.size : 0;
    if (!(yield* input.wait(header.size))) return 0;
    if (header.kind === END) return yield* this.#tryEndMark(input, header);

    const decoded = yield* attempt(this.#blocks.readFrom(input, header, this.#threads));
    if (decoded instanceof HuffkitError) return 0;
    const content = decoded.slice();
    if (
      header.offset !== undefined &&
      !(yield* this.#moveTo(header.offset, this.#isLimitStated ? Infinity : undefined))
    )
      return 0;
    this.#output.write(content);
    this.#checksum?.add(header.length, storedChecksum(input.peek(header.size)));
    return header.size;
  }

  *#tryEndMark(input: Input, header: BlockHeader): Steps<number> {
    // Its 16-bit check is too weak to go by among damaged bytes, unless what follows fits too.
    if (this.#isOutOfSync && !(yield* isMemberEnd(input, header.size))) return 0;
    // Nothing verifies its count of bytes. If no block was here at all, nothing supports it either.
    const isBare = this.#skipped === 0 && this.#memberStart === this.#output.position;
    if (!(yield* this.#moveTo(header.offset as number, isBare ? 0 : undefined))) return 0;
    const member = this.#checksum;
    const checksum = storedChecksum(input.peek(header.size));
    if (!member || member.matches(checksum)) this.#memberStart = undefined;
    this.#forgetSkipped();
    this.closeMember();
    return header.size;
  }

  /** Brings the output to `offset` of the member, and says whether it could. A gap over `room` is left open. */
  *#moveTo(
    offset: number,
    room = FREE_FILLER + FILLER_PER_INPUT_BYTE * this.#progress - this.#filled,
  ): Steps<boolean> {
    const output = this.#output;
    if (this.#memberStart !== undefined && this.#memberStart + offset < output.position) {
      // Right after an intact part it is a repeat. After damage it is of a new member.
      if (!this.#isOutOfSync) return false;
      this.closeMember();
    }
    if (this.#memberStart === undefined && offset === 0 && this.#skipped > FILE_HEADER_SIZE) {
      // More than this member's header is gone, and no gap in it will tell of that.
      this.#log.lose({ offset: output.position, length: undefined });
    }
    this.#memberStart ??= output.position;
    const target = this.#memberStart + offset;
    if (target === output.position) return true;
    const gap = target - output.position;
    this.#checksum = undefined;
    if (gap > room) {
      this.#log.lose({ offset: output.position, length: undefined });
      this.#memberStart -= gap;
      return true;
    }
    output.checkRoom(gap);
    this.#log.lose({ offset: output.position, length: gap });
    this.#filled += gap;
    while (output.position < target) {
      output.write(new Uint8Array(Math.min(FILLER_SIZE, target - output.position)).fill(this.#log.filler));
      yield HAS_OUTPUT;
    }
    return true;
  }
}

/** Whether what lies at `at` may follow an end mark: nothing, zeros, parity or another member. */
function* isMemberEnd(input: Input, at: number): Steps<boolean> {
  yield* input.wait(at + FILE_HEADER_SIZE);
  const next = input.peek(at + FILE_HEADER_SIZE).subarray(at);
  if (validMethodOf(next) || next.every((byte) => byte === 0)) return true;
  return (yield* headerAt(input, at))?.kind === PARITY;
}
