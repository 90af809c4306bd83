import { checkType } from '../../core/arguments.ts';
import type { Bytes, Data } from '../../core/bytes.ts';
import { Encoder } from '../../core/encoder.ts';
import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import { encoderToWebStream, type FlushRequest } from '../../core/web-stream.ts';
import { BGZF_BLOCK_SIZE, BGZF_END, writeBgzfBlock } from './bgzf.ts';
import { IndexWriter } from './bgzf-index.ts';
import { type DeflateSettings, type DeflateTuning, readSettings } from './deflate-settings.ts';
import { refuseDictionary } from './window.ts';

export interface BgzipOptions extends DeflateTuning {
  /** Called with the bytes of the `.gzi` index, once the last block is made. */
  onIndex?(index: Bytes): void;
}

/** Compresses to BGZF a chunk at a time. A flush ends a block. */
export class Bgzip extends Encoder {
  readonly #settings: DeflateSettings;
  readonly #onIndex: BgzipOptions['onIndex'];

  constructor(options: BgzipOptions = {}) {
    super();
    this.#settings = readSettings(options);
    refuseDictionary(options);
    this.#onIndex = checkType('onIndex', options.onIndex, 'function');
  }

  /** @internal */
  protected *run(): Steps {
    const index = this.#onIndex && new IndexWriter();
    for (;;) {
      const { length, boundary } = yield* this.nextPiece(BGZF_BLOCK_SIZE);
      // Some readers take any empty block for the end.
      if (length > 0) {
        const block = writeBgzfBlock(this.input.take(length), this.#settings);
        this.output.write(block);
        index?.add(block.length, length);
      }
      if (boundary === 'end') break;
      yield HAS_OUTPUT;
    }
    this.output.write(BGZF_END);
    if (index) this.#onIndex?.(index.toBytes());
  }
}

/**
 * Compresses `data` to BGZF: gzip that can be read in ranges.
 * @throws {TypeError | RangeError} for a wrong argument.
 */
export function bgzip(data: Data, options?: BgzipOptions): Bytes {
  return new Bgzip(options).whole(data);
}

/** A web stream that compresses to BGZF. */
export function bgzipStream(options?: BgzipOptions): TransformStream<Data | FlushRequest, Bytes> {
  return encoderToWebStream(new Bgzip(options));
}
