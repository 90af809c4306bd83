import { checkOptions, checkType } from '../../../core/arguments.ts';
import type { Binary, Bytes } from '../../../core/bytes.ts';
import { Decoder, type DecoderOptions } from '../../../core/decoder.ts';
import { HuffkitError } from '../../../core/errors.ts';
import type { Reader } from '../../../core/format.ts';
import { type Input, type Steps, wholeInput } from '../../../core/input.ts';
import { FILE_HEADER_SIZE, validMethodOf } from '../format/file-header.ts';
import { MAX_GROUP_SIZE } from '../format/parity/geometry.ts';
import { BlockScanner, type Loss } from './block-scanner.ts';
import { MAX_SPAN } from './find-parity.ts';
import { expectationOf } from './locate-group.ts';
import type { RepairListener } from './read-members.ts';
import { repairGroup } from './repair-group.ts';

export interface SalvageOptions extends RepairListener, Pick<DecoderOptions, 'maxOutputLength' | 'out'> {}

function* salvageBlocks(input: Input, scanner: BlockScanner, onRepair: RepairListener['onRepair']): Steps {
  while (yield* input.wait(1)) {
    yield* input.wait(FILE_HEADER_SIZE);
    const { position } = input;
    const start = input.peek(FILE_HEADER_SIZE);
    const group = yield* repairGroup(
      input,
      validMethodOf(start) ? FILE_HEADER_SIZE : 0,
      expectationOf(start),
    );
    for (const stretch of group?.repairs ?? []) onRepair?.(stretch);
    if (group) yield* scanner.scan(wholeInput(group.bytes), Infinity);
    // A group that begins within this stretch would have shown some of its parity.
    else yield* scanner.scan(input, position + MAX_SPAN - MAX_GROUP_SIZE);
  }
  if (!scanner.hasFound)
    throw new HuffkitError(
      'FORMAT',
      0,
      'No part of a .huf file was found. Only that format can be salvaged.',
    );
  scanner.closeMember();
}

/** Decompresses all that can be had of a damaged `.huf` file: what parity repairs, and every intact block. */
export class Salvager extends Decoder {
  /** What is missing from the output so far. */
  readonly lost: Loss[] = [];

  constructor(options: SalvageOptions = {}) {
    checkOptions(options);
    const onRepair = checkType('onRepair', options.onRepair, 'function');
    const read: Reader['read'] = (input, output) =>
      salvageBlocks(input, new BlockScanner(output, (loss) => this.lost.push(loss)), onRepair);
    super(options, { read });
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
