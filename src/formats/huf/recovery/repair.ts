import { checkOptions, checkType } from '../../../core/arguments.ts';
import type { Binary, Bytes } from '../../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../../core/decoder.ts';
import type { Steps } from '../../../core/input.ts';
import { refuseFormat } from '../../../core/signatures.ts';
import { decoderToWebStream } from '../../../core/web-stream.ts';
import { type MendingOptions, readHufMembers } from './read-members.ts';

export interface RepairOptions extends MendingOptions, Pick<DecoderOptions, 'trailing'> {}

/** Turns a damaged `.huf` file back into the one that was written. It decodes all of it, to be sure. */
export class Repairer extends Decoder {
  readonly #onRepair: MendingOptions['onRepair'];

  constructor(options: RepairOptions = {}) {
    checkOptions(options);
    super({ trailing: options.trailing, maxOutputLength: Infinity });
    this.#onRepair = checkType('onRepair', options.onRepair, 'function');
  }

  /** @internal */
  protected *decode(): Steps {
    const { input, output } = this;
    yield* input.require(1, 'a header');
    const nowhere = { write() {}, checkRoom() {} };
    const onPart = (bytes: Uint8Array): void => output.write(bytes);
    const listeners = { onRepair: this.#onRepair, onPart, restoresFile: true };
    if (!(yield* readHufMembers(input, nowhere, listeners))) yield* refuseFormat(input, '.huf');
  }

  /** @internal */
  protected override sizeHint(data: Uint8Array): number {
    return data.length;
  }
}

/**
 * The `.huf` file as it was written. A sound one comes back as it is.
 * @throws {HuffkitError} if it has no parity, or too little for the damage.
 */
export function repair(data: Binary, options?: RepairOptions): Bytes {
  return new Repairer(options).whole(data);
}

/** A web stream that repairs a `.huf` file. */
export function repairStream(options?: RepairOptions): TransformStream<Binary, Bytes> {
  return decoderToWebStream(new Repairer(options));
}
