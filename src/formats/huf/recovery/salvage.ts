import { checkOptions, checkType } from '../../../core/arguments.ts';
import type { Binary, Bytes } from '../../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../../core/decoder.ts';
import { HuffkitError } from '../../../core/errors.ts';
import { type Steps, wholeInput } from '../../../core/input.ts';
import { FILE_HEADER_SIZE, soundMethodOf } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import { BlockHunter, type Loss } from './block-scanner.ts';
import { MAX_SPAN } from './find-group.ts';
import { expectationOf, type MendingOptions } from './read-members.ts';
import { mendGroup } from './repair-group.ts';

export interface SalvageOptions extends MendingOptions, Pick<DecoderOptions, 'maxOutputLength'> {}

/** Decompresses all that can be had of a damaged `.huf` file: what parity mends, and every intact block. */
export class Salvager extends Decoder {
  /** What is missing from the output so far. */
  readonly lost: Loss[] = [];
  readonly #onRepair: MendingOptions['onRepair'];

  constructor(options: SalvageOptions = {}) {
    checkOptions(options);
    super({ maxOutputLength: options.maxOutputLength });
    this.#onRepair = checkType('onRepair', options.onRepair, 'function');
  }

  /** @internal */
  protected *decode(): Steps {
    const { input } = this;
    const hunter = new BlockHunter(this.output, (loss) => this.lost.push(loss));
    while (yield* input.wait(1)) {
      yield* input.wait(FILE_HEADER_SIZE);
      const { position } = input;
      const start = input.peek(FILE_HEADER_SIZE);
      const group = yield* mendGroup(
        input,
        soundMethodOf(start) ? FILE_HEADER_SIZE : 0,
        expectationOf(start),
      );
      if (!group) {
        // A group that begins within this stretch would have shown some of its parity.
        yield* hunter.hunt(input, position + MAX_SPAN - MAX_GROUP_SIZE);
        continue;
      }
      for (const stretch of group.repairs) this.#onRepair?.(stretch);
      yield* hunter.hunt(wholeInput(group.bytes), Infinity);
    }
    if (!hunter.hasFound)
      throw new HuffkitError(
        'FORMAT',
        0,
        'No part of a .huf file was found. Only that format can be salvaged.',
      );
    hunter.closeMember();
  }
}

/**
 * Decompresses all that can be had of a damaged `.huf` file, and lists what could not.
 * @throws {HuffkitError} if none of it is `.huf`, or for more output than `maxOutputLength`.
 */
export function salvage(data: Binary, options?: SalvageOptions): { data: Bytes; lost: Loss[] } {
  const salvager = new Salvager(options);
  return { data: salvager.whole(data), lost: salvager.lost };
}
