import { skipPadding } from '../../../core/codec/decoder.ts';
import { attempt, HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import type { Output } from '../../../core/codec/output.ts';
import { type ErrorCode, HuffkitError } from '../../../core/errors.ts';
import { updateAdler32 } from '../../../core/kernels/checksum.ts';
import { startsLikeZlib } from '../../../detect/guess.ts';
import type { SalvageLog, Unverified } from '../../common/salvage.ts';
import { needsEndBlock } from '../bgzf.ts';
import type { GzipHeader } from '../gzip-header.ts';
import { readGzipHeader, readGzipTrailer, startsLikeGzip } from '../read-gzip.ts';
import { readZlibHeader, readZlibTrailer } from '../read-zlib.ts';
import { BlindInflater } from './blind-inflater.ts';
import { findStart, type Start } from './block-search.ts';
import { ForkableInflater } from './forkable-inflater.ts';
import { HORIZON, MemberBoundaries, readShortHeader } from './member-boundaries.ts';

/** How far before a fault the search may begin. Garbage seldom runs on for more than a few blocks. */
const LOOKBACK = 0x10_0000;

const CAUSES: Partial<Record<ErrorCode, Unverified['cause']>> = {
  TRUNCATED: 'truncated',
  CHECKSUM: 'checksum',
};

export class DeflateSalvage {
  readonly #input: Input;
  readonly #output: Output;
  readonly #log: SalvageLog;
  readonly #dictionary: Uint8Array | undefined;
  readonly #boundaries: MemberBoundaries;
  /** The bit at which a search would begin. It is past the last start that was tried, so salvage always advances. */
  #searchFrom = 0;
  /** No search begins before this position, so that no byte is decoded into the output more than twice. */
  #floor: number;
  /** The last member was a BGZF block with content, and such a file ends in an empty one. */
  #lacksEndBlock = false;
  /** Of the last header. */
  #isZlib = false;

  constructor(input: Input, output: Output, log: SalvageLog, dictionary?: Uint8Array) {
    input.lookback = LOOKBACK + HORIZON;
    this.#boundaries = new MemberBoundaries(input);
    this.#input = input;
    this.#output = output;
    this.#log = log;
    this.#dictionary = dictionary;
    this.#floor = input.position;
  }

  *run(): Steps {
    const input = this.#input;
    let isVerified = yield* this.#readMember();
    for (;;) {
      const { position } = input;
      if (isVerified) {
        yield* input.wait(2);
        const next = input.peek(2);
        if (this.#isZlib ? startsLikeZlib(next) : startsLikeGzip(next)) {
          isVerified = yield* this.#readMember();
          continue;
        }
        this.#searchFrom = 8 * position;
        if (!(yield* attempt(skipPadding(input))) && !this.#lacksEndBlock) return;
      }
      this.#log.lose({ offset: this.#output.position, length: undefined });
      if (!isVerified && (yield* this.#isZlibAfterFlush())) {
        isVerified = yield* this.#readMember();
        continue;
      }
      const start = yield* this.#search();
      if (start === undefined) return;
      isVerified = yield* start === 'member' ? this.#readFoundMember() : this.#readBlocks(start);
    }
  }

  /** A zlib header is too short to search for. It is trusted where a stream fails right after a flush. */
  *#isZlibAfterFlush(): Steps<boolean> {
    const input = this.#input;
    if (!this.#isZlib || this.#searchFrom !== 8 * input.position) return false;
    return (yield* input.wait(2)) && startsLikeZlib(input.peek(2));
  }

  *#search(): Steps<Start | undefined> {
    const { position } = this.#input;
    const bit = Math.max(this.#searchFrom, 8 * this.#floor, 8 * (position - LOOKBACK));
    this.#floor = Math.max(this.#floor, position);
    yield HAS_OUTPUT;
    return yield* findStart(this.#input, bit, { fixedFrom: this.#floor });
  }

  // Each of these says whether it ended in a checksum that agrees.

  *#readMember(): Steps<boolean> {
    const input = this.#input;
    yield* input.wait(2);
    this.#searchFrom = 8 * input.position;
    if (startsLikeGzip(input.peek(2))) return yield* this.#readGzip(readGzipHeader(input));
    const dictionary = yield* attempt(readZlibHeader(input, this.#dictionary));
    this.#isZlib = !(dictionary instanceof HuffkitError) || dictionary.code === 'DICTIONARY';
    if (!(dictionary instanceof HuffkitError))
      return yield* this.#readBlocks(0, new ForkableInflater(dictionary));
    // A dictionary that is not at hand is a lost window.
    return this.#isZlib && (yield* this.#readBlocks(0));
  }

  *#readFoundMember(): Steps<boolean> {
    this.#searchFrom = 8 * this.#input.position + 1;
    return yield* this.#readGzip(readShortHeader(this.#input));
  }

  *#readGzip(readHeader: Steps<GzipHeader>): Steps<boolean> {
    this.#isZlib = false;
    const start = this.#input.position;
    const header = yield* attempt(readHeader);
    if (header instanceof HuffkitError) return false;
    const { position } = this.#output;
    const isVerified = yield* this.#readBlocks(0, new ForkableInflater(), start);
    this.#lacksEndBlock = needsEndBlock({ header, outputLength: this.#output.position - position });
    return isVerified;
  }

  /**
   * Decodes from `firstBit` of the next byte to the end of a trailer. Without an inflater, the window is lost.
   * `start` is the position of the member's header, if that was read.
   */
  *#readBlocks(firstBit: number, given?: ForkableInflater, start = this.#input.position): Steps<boolean> {
    const [input, output, log, isZlib] = [this.#input, this.#output, this.#log, this.#isZlib];
    const offset = output.position;
    let [unknown, adler] = [0, 1];
    const inflater =
      given ??
      new BlindInflater(firstBit, log.filler, (from, length) => {
        unknown += length;
        log.lose({ offset: offset + from, length, copied: true });
      });
    const emit = (content: Uint8Array): void => {
      if (isZlib) adler = updateAdler32(adler, content);
      output.write(content);
    };
    const crc = yield* attempt(
      isZlib ? inflater.run(input, emit) : this.#boundaries.inflate(inflater, start, emit),
    );
    this.#searchFrom = Math.max(inflater.inStepAt, 8 * start + firstBit + 1);
    const length = output.position - offset;
    const fault =
      typeof crc === 'number'
        ? yield* attempt(isZlib ? readZlibTrailer(input, adler) : readGzipTrailer(input, crc, length))
        : crc;
    if (fault && length > 0) log.doubt({ offset, length, unknown, cause: CAUSES[fault.code] ?? 'corrupt' });
    return !fault;
  }
}
