import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder } from '../../core/encoder.ts';
import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { encoderToWebStream, type FlushRequest } from '../../core/web-stream.ts';
import { ChainWriter } from './format/chain.ts';
import { type CompressOptions, MemberWriter } from './format/member-writer.ts';

export type { CompressOptions };

/** Compresses to `.huf` a chunk at a time. */
export class Compressor extends Encoder {
  readonly #member: MemberWriter;

  constructor(options: CompressOptions = {}) {
    super();
    this.#member = new MemberWriter(options);
  }

  /** @internal */
  protected *run(): Steps {
    const { input, output } = this;
    const member = this.#member;
    const blocks = new ChainWriter(member.method);
    for (;;) {
      const { length, boundary } = yield* this.nextPiece(member.method.blockSize);
      if (output.position === 0) member.begin(output);
      if (length > 0)
        member.addWith(output, length, (sink) => blocks.write(sink, member.length, input.take(length)));
      if (boundary === 'end') return member.end(output);
      if (boundary !== 'size') member.closeGroup(output);
      if (boundary === 'full') blocks.endChain();
      yield HAS_OUTPUT;
    }
  }
}

/**
 * Compresses `data` to the `.huf` format.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function compress(data: Data, options?: CompressOptions): Bytes {
  return new Compressor(options).whole(data);
}

/** A web stream that compresses to `.huf`. */
export function compressStream(options?: CompressOptions): TransformStream<Data | FlushRequest, Bytes> {
  return encoderToWebStream(new Compressor(options));
}
