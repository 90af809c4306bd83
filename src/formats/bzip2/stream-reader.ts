// The streams around the blocks.
import { checkType } from '../../core/arguments.ts';
import type { Reader } from '../../core/codec/format.ts';
import { HAS_OUTPUT, type Input, type Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { damaged } from '../../core/errors.ts';
import type { SplitterName, Threads } from '../../core/tasks/threads.ts';
import { refuseFormat } from '../../detect/wrong-format.ts';
import { BitReader } from './bit-reader.ts';
import { BlockDecoder } from './block-decoder.ts';
import { corrupt, readBlockHeader } from './block-header.ts';
import * as bzip2 from './format.ts';

export class StreamReader extends BitReader {
  /** That of the current stream, from 1 to 9. */
  blockSize = 0;
  readonly isSingle: boolean;
  #crc = 0;

  constructor(input: Input, isSingle = false) {
    super(input);
    this.isSingle = isSingle;
  }

  *readHeader(): Steps {
    const { input } = this;
    yield* input.wait(bzip2.HEADER_SIZE);
    if (input.length > 0 && !bzip2.startsLikeBzip2(input.peek(bzip2.HEADER_SIZE)))
      yield* refuseFormat(input, ['bzip2']);
    yield* input.require(bzip2.HEADER_SIZE, 'the bzip2 header');
    this.blockSize = input.take(bzip2.HEADER_SIZE)[3] - bzip2.ZERO;
    this.#crc = 0;
  }

  /** Whether a block is next. If not, it reads and verifies the end of the stream. */
  *hasBlock(): Steps<boolean> {
    const magic = yield* this.peek(bzip2.MAGIC_BITS, 'the stream');
    if (magic === bzip2.BLOCK_MAGIC) return true;
    if (magic !== bzip2.END_MAGIC)
      throw corrupt(this, 'block_header', 'Neither a block nor the end of the stream begins');
    this.skip(bzip2.MAGIC_BITS);
    const { position } = this.input;
    if ((yield* this.read(bzip2.CRC_BITS, 'the stream')) !== this.#crc)
      throw damaged(
        'CHECKSUM',
        'checksum',
        position,
        'The stream does not match its CRC, so a block is missing or out of place',
      );
    this.skip(-this.bit & 7);
    return false;
  }

  *hasStream(): Steps<boolean> {
    if (this.isSingle) return false;
    yield* this.input.wait(bzip2.HEADER_SIZE);
    return bzip2.startsLikeBzip2(this.input.peek(bzip2.HEADER_SIZE));
  }

  /** Goes on to the next block, of this stream or a later one, and says whether there is one. */
  *findBlock(): Steps<boolean> {
    while (!(yield* this.hasBlock())) {
      if (!(yield* this.hasStream())) return false;
      yield* this.readHeader();
      yield HAS_OUTPUT;
    }
    return true;
  }

  /** Notes a verified block. */
  add(crc: number): void {
    this.#crc = bzip2.combineCrc(this.#crc, crc);
  }
}

export const BZIP2_SPLITTER: SplitterName<StreamReader> = 'bzip2';

function* readBzip2(reader: StreamReader, output: Output, threads?: Threads): Steps {
  yield* reader.readHeader();
  while (yield* reader.findBlock()) {
    if (threads && !(yield* threads.readAhead(BZIP2_SPLITTER, reader.input, output, reader)))
      threads = undefined;
    if (!(yield* reader.findBlock())) return;
    const header = yield* readBlockHeader(reader);
    yield* new BlockDecoder(header, reader.blockSize).run(reader, output);
    reader.add(header.crc);
    yield HAS_OUTPUT;
  }
}

export function bzip2Reader(options: { singleMember?: boolean }): Reader {
  const isSingle = checkType('singleMember', options.singleMember, 'boolean');
  return { read: (input, output, threads) => readBzip2(new StreamReader(input, isSingle), output, threads) };
}
