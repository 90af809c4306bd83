import { Encoder } from '../../core/encoder.ts';
import { HAS_OUTPUT, type Steps } from '../../core/input.ts';
import type { DeflateSettings } from './deflate-settings.ts';
import { Deflater, PIECE_SIZE } from './deflater.ts';
import type { Wrapper } from './wrappers.ts';

/** DEFLATE in any wrapper. */
export abstract class DeflateEncoder extends Encoder {
  readonly #deflater: Deflater;
  readonly #wrapper: Wrapper;

  /** @internal */
  constructor(settings: DeflateSettings, wrapper: Wrapper, dictionary?: Uint8Array) {
    super();
    this.#deflater = new Deflater(settings, dictionary);
    this.#wrapper = wrapper;
  }

  /** @internal */
  protected *run(): Steps {
    const { input, output } = this;
    for (;;) {
      const { length, boundary } = yield* this.nextPiece(PIECE_SIZE);
      if (output.position === 0) output.write(this.#wrapper.header);
      const piece = input.take(length);
      this.#wrapper.add(piece);
      output.write(
        this.#deflater.compress(piece, boundary === 'end' ? 'last' : boundary === 'size' ? 'more' : 'flush'),
      );
      if (boundary === 'end') return output.write(this.#wrapper.trailer());
      if (boundary === 'full') this.#deflater.forget();
      yield HAS_OUTPUT;
    }
  }
}
