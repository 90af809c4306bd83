import { HAS_OUTPUT, type Input, type Steps } from '../../../core/codec/input.ts';
import type { Output } from '../../../core/codec/output.ts';
import { damaged } from '../../../core/errors.ts';
import type { Threads } from '../../../core/tasks/threads.ts';
import { storedChecksum } from './block.ts';
import * as huf from './block-header.ts';
import { ChainReader, HUF_SPLITTER } from './chain.ts';
import { FILE_HEADER_SIZE, HUF_MAGIC, readFileHeader } from './file-header.ts';
import { MemberChecksum } from './member-checksum.ts';

/** Where verified content goes. */
export type ContentSink = Pick<Output, 'write' | 'checkRoom'>;

function* peekBlockHeader(input: Input): Steps<huf.BlockHeader> {
  for (;;) {
    const header = huf.readBlockHeader(input.peek(huf.MAX_HEADER_SIZE));
    if (header && 'fault' in header) throw damaged('CORRUPT', 'block_header', input.position, header.fault);
    if (header) return header;
    yield* input.require(input.length + 1, 'the .huf file');
  }
}

/** Decodes and checks one member, part by part. Its parts may come from different inputs. */
export class MemberReader {
  /** The end mark was read. */
  isComplete = false;
  readonly #output: ContentSink;
  readonly #onPart: ((bytes: Uint8Array) => void) | undefined;
  readonly #threads: Threads | undefined;
  /** Threads may take many blocks at once, unless each part must be seen. */
  #readsAhead: boolean;
  #blocks = new ChainReader();
  #member: MemberChecksum | undefined;

  /** `onPart` sees each part once it is checked. */
  constructor(output: ContentSink, onPart?: (bytes: Uint8Array) => void, threads?: Threads) {
    this.#threads = threads;
    this.#readsAhead = !onPart;
    this.#output = output;
    this.#onPart = onPart;
  }

  /** How much content was read. */
  get contentLength(): number {
    return this.#member?.length ?? 0;
  }

  /** Reads the rest of a member that has no parity. To skip any would let each of many members cause a long search. */
  *readToEnd(input: Input): Steps {
    while (!this.isComplete) yield* this.readPart(input, false);
  }

  /** Reads the header if it has not yet, and otherwise one block. It skips parity, if that is allowed. */
  *readPart(input: Input, allowsParity = true): Steps {
    const member = this.#member;
    if (member && this.#threads && this.#readsAhead && !this.isComplete) {
      const { position } = input;
      this.#readsAhead = yield* this.#threads.readAhead(HUF_SPLITTER, input, this.#output as Output, member);
      if (input.position > position) {
        this.#blocks = new ChainReader();
        return;
      }
    }
    const part = member
      ? yield* this.#readBlock(input, member, allowsParity)
      : yield* this.#readHeader(input);
    this.#onPart?.(part);
    yield HAS_OUTPUT;
  }

  *#readHeader(input: Input): Steps<Uint8Array> {
    yield* input.require(FILE_HEADER_SIZE, 'the .huf header');
    const header = input.peek(FILE_HEADER_SIZE);
    this.#member = new MemberChecksum(readFileHeader(header, input.position), header);
    return input.take(FILE_HEADER_SIZE);
  }

  *#readBlock(input: Input, member: MemberChecksum, allowsParity: boolean): Steps<Uint8Array> {
    const header = yield* peekBlockHeader(input);
    const { position } = input;
    if (this.isComplete && header.kind !== huf.PARITY)
      throw damaged('CORRUPT', 'block_order', position, 'A block follows the end mark');
    if (header.kind === huf.PARITY && !allowsParity)
      throw damaged(
        'CORRUPT',
        'parity',
        position,
        'A parity block is damaged, or in a member that announces none',
      );
    const fault = huf.faultInOrder(header, member.method, member.length, position);
    if (fault) throw fault;
    this.#output.checkRoom(header.length);
    yield* input.require(header.size, header.kind === huf.END ? 'the end mark' : 'a block');
    const hasContent = header.kind !== huf.END && header.kind !== huf.PARITY;
    const content = hasContent && (yield* this.#blocks.readFrom(input, header, this.#threads));
    const block = input.take(header.size);
    if (header.kind === huf.END) {
      if (!member.matches(storedChecksum(block)))
        throw damaged(
          'CHECKSUM',
          'checksum',
          position,
          'The blocks do not match the checksum in the end mark',
        );
      this.isComplete = true;
    } else if (content) {
      this.#output.write(content);
      member.add(header.length, storedChecksum(block));
    }
    return block;
  }
}

/** How much content the blocks of a whole input claim, as far as their headers are valid. */
export function claimedHufLength(data: Uint8Array): number {
  let total = 0;
  for (let at = 0; at < data.length; ) {
    // No block begins with this byte.
    if (data[at] === HUF_MAGIC[0]) at += FILE_HEADER_SIZE;
    const header = huf.readBlockHeader(data.subarray(at, at + huf.MAX_HEADER_SIZE));
    if (!header || 'fault' in header || at + header.size > data.length) break;
    total += header.length;
    at += header.size;
  }
  return total;
}
