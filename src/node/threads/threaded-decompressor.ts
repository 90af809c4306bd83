import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { startsLike } from '../../core/signatures.ts';
import { type DecompressOptions, Decompressor } from '../../decompress.ts';
import { GZIP_MAGIC } from '../../gzip/gzip-header.ts';
import { storedChecksum } from '../../huf/block.ts';
import { END, PARITY } from '../../huf/block-header.ts';
import { ChainReader } from '../../huf/chain.ts';
import { FILE_HEADER_SIZE, HUF_MAGIC, readFileHeader } from '../../huf/file-header.ts';
import { Ledger } from '../../huf/ledger.ts';
import { peekBlockHeader } from '../../huf/member-reader.ts';
import { isPlainMember } from '../../huf/read-members.ts';
import type { JobOptions } from './policy.ts';
import { readBgzfAhead } from './read-bgzf-ahead.ts';
import { readHufAhead } from './read-huf-ahead.ts';
import type { TaskQueue } from './task-queue.ts';

/** `Decompressor`, with threads for BGZF and for `.huf` members without parity. */
export class ThreadedDecompressor extends Decompressor {
  readonly #queue: TaskQueue;
  readonly #options: JobOptions;

  constructor(queue: TaskQueue, options: DecompressOptions & JobOptions) {
    super(options);
    this.#queue = queue;
    this.#options = { threads: options.threads, size: options.size };
  }

  protected override *decode(): Steps {
    const { input, output } = this;
    yield* input.wait(1);
    const magic = startsLike(GZIP_MAGIC, input.peek()) ? GZIP_MAGIC : HUF_MAGIC;
    if (magic === GZIP_MAGIC) yield* readBgzfAhead(this.#queue, input, output, this.#options);
    else while (yield* this.#startsPlainMember()) yield* this.#readPlainMember();
    yield* input.wait(magic.length);
    if (input.position === 0 || startsLike(magic, input.peek())) yield* super.decode();
  }

  *#startsPlainMember(): Steps<boolean> {
    const { input } = this;
    yield* input.wait(HUF_MAGIC.length);
    if (!startsLike(HUF_MAGIC, input.peek())) return false;
    return (yield* input.wait(FILE_HEADER_SIZE + 1)) && isPlainMember(input.peek());
  }

  *#readPlainMember(): Steps {
    const { input, output } = this;
    const method = readFileHeader(input.peek(FILE_HEADER_SIZE), input.position);
    const ledger = new Ledger(method, input.take(FILE_HEADER_SIZE));
    yield* readHufAhead(this.#queue, input, output, { method, ledger }, this.#options);
    // What the threads left: the end mark, chains, or damage.
    for (const blocks = new ChainReader(); ; yield HAS_OUTPUT) {
      const header = yield* peekBlockHeader(input);
      const { position } = input;
      ledger.checkPlace(header, position);
      output.checkRoom(header.length);
      yield* input.require(header.size, header.kind === END ? 'the end mark' : 'a block');
      const block = input.take(header.size);
      if (header.kind === END) return ledger.checkEndMark(storedChecksum(header, block), position);
      if (header.kind === PARITY) continue;
      output.write(blocks.read(header, block, position));
      ledger.add(header.length, storedChecksum(header, block));
    }
  }
}
