import { checkChoice, checkOptions } from '../core/arguments.ts';
import type { Bytes, Data } from '../core/bytes.ts';
import { Encoder } from '../core/encoder.ts';
import { HAS_OUTPUT, type Steps } from '../core/input.ts';
import { encoderToWebStream, type FlushRequest } from '../core/web-stream.ts';
import { ChainWriter } from './chain.ts';
import { writeFileHeader } from './file-header.ts';
import { Ledger } from './ledger.ts';
import type { Method } from './method.ts';
import { METHOD_NAMES, METHODS, type MethodName } from './methods.ts';

export interface CompressOptions {
  /** How to code the data. By default `'huffman'`. */
  method?: MethodName;
}

/** Compresses to `.huf` a chunk at a time. */
export class Compressor extends Encoder {
  readonly #method: Method;

  constructor(options: CompressOptions = {}) {
    super();
    checkOptions(options);
    const { method = 'huffman' } = options;
    this.#method = METHODS[checkChoice('method', method, METHOD_NAMES)];
  }

  /** @internal */
  protected *run(): Steps {
    const { input, output } = this;
    const method = this.#method;
    const fileHeader = writeFileHeader(method);
    const ledger = new Ledger(method, fileHeader);
    const blocks = new ChainWriter(method);
    for (;;) {
      const { length, boundary } = yield* this.nextPiece(method.blockSize);
      if (output.position === 0) output.write(fileHeader);
      if (length > 0) ledger.add(length, blocks.write(output, ledger.length, input.take(length)));
      if (boundary === 'end') return output.write(ledger.endMark());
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
