import { damaged } from '../../../core/errors.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../../core/input.ts';
import type { Output } from '../../../core/output.ts';
import type { Method } from '../methods/method.ts';
import { storedChecksum } from './block.ts';
import { type BlockHeader, END, MAX_HEADER_SIZE, PARITY, readBlockHeader } from './block-header.ts';
import { ChainReader } from './chain.ts';
import { FILE_HEADER_SIZE, readFileHeader } from './file-header.ts';
import { Ledger } from './member-checksum.ts';

/** Where verified content goes. */
export type ContentSink = Pick<Output, 'write' | 'checkRoom'>;

function* peekBlockHeader(input: Input): Steps<BlockHeader> {
  for (;;) {
    const header = readBlockHeader(input.peek(MAX_HEADER_SIZE));
    if (header && 'fault' in header) throw damaged('CORRUPT', input.position, header.fault);
    if (header) return header;
    yield* input.require(input.length + 1, 'the .huf file');
  }
}

/**
 * A faster way to decode. It consumes some of the sound, independent blocks that the input begins with, writes
 * their content and enters them in the ledger. It says whether it is worth asking again for this member.
 */
export type ReadAhead = (input: Input, member: { method: Method; ledger: Ledger }) => Steps<boolean>;

/** Decodes and checks one member, part by part. Its parts may come from different inputs. */
export class MemberReader {
  /** The end mark was read. */
  isComplete = false;
  readonly #output: ContentSink;
  readonly #onPart: ((bytes: Uint8Array) => void) | undefined;
  #readAhead: ReadAhead | undefined;
  #blocks = new ChainReader();
  #member: { method: Method; ledger: Ledger } | undefined;

  /** `onPart` sees each part once it is checked. */
  constructor(output: ContentSink, onPart?: (bytes: Uint8Array) => void, readAhead?: ReadAhead) {
    this.#readAhead = readAhead;
    this.#output = output;
    this.#onPart = onPart;
  }

  /** Reads the header if it has not yet, and otherwise one block. It skips parity, if that is allowed. */
  *readPart(input: Input, allowsParity = true): Steps {
    const member = this.#member;
    if (member && this.#readAhead && !this.isComplete) {
      const { position } = input;
      if (!(yield* this.#readAhead(input, member))) this.#readAhead = undefined;
      if (input.position > position) {
        this.#blocks = new ChainReader();
        return;
      }
    }
    const part = member
      ? yield* this.#readBlock(input, member.ledger, allowsParity)
      : yield* this.#readHeader(input);
    this.#onPart?.(part);
    yield HAS_OUTPUT;
  }

  *#readHeader(input: Input): Steps<Uint8Array> {
    yield* input.require(FILE_HEADER_SIZE, 'the .huf header');
    const header = input.peek(FILE_HEADER_SIZE);
    const method = readFileHeader(header, input.position);
    this.#member = { method, ledger: new Ledger(method, header) };
    return input.take(FILE_HEADER_SIZE);
  }

  *#readBlock(input: Input, ledger: Ledger, allowsParity: boolean): Steps<Uint8Array> {
    const header = yield* peekBlockHeader(input);
    const { position } = input;
    if (this.isComplete && header.kind !== PARITY)
      throw damaged('CORRUPT', position, 'A block follows the end mark');
    if (header.kind === PARITY && !allowsParity)
      throw damaged('CORRUPT', position, 'A parity block is damaged, or in a member that announces none');
    ledger.checkPlace(header, position);
    this.#output.checkRoom(header.length);
    yield* input.require(header.size, header.kind === END ? 'the end mark' : 'a block');
    const block = input.take(header.size);
    if (header.kind === END) {
      ledger.checkEndMark(storedChecksum(header, block), position);
      this.isComplete = true;
    } else if (header.kind !== PARITY) {
      this.#output.write(this.#blocks.read(header, block, position));
      ledger.add(header.length, storedChecksum(header, block));
    }
    return block;
  }
}
