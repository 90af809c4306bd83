import { type Input, type Steps, wholeInput } from '../../../core/codec/input.ts';
import { Output } from '../../../core/codec/output.ts';
import type { HuffkitError } from '../../../core/errors.ts';
import type { FormatSalvager } from '../../common/salvage.ts';
import { gzipReader, startsLikeGzip } from '../read-gzip.ts';
import { zlibReader } from '../read-zlib.ts';
import { findStart } from './block-search.ts';
import { DeflateSalvage } from './salvage-deflate.ts';

/** Whole sectors of another file may have replaced the first ones. */
const SECTOR_SIZE = 4096;

/** Whether the first member decodes without a fault, as far as it lies in these bytes. */
function decodesCleanly(start: Uint8Array): boolean {
  const input = wholeInput(start);
  const output = new Output(input);
  const reader = startsLikeGzip(start) ? gzipReader({ singleMember: true }) : zlibReader({});
  try {
    for (const _ of reader.read(input, output)) output.discard();
    return true;
  } catch (error) {
    return (error as HuffkitError).code === 'TRUNCATED';
  }
}

/** Whether a DEFLATE block or a gzip member begins between these positions. It consumes nothing. */
function* holdsDeflate(input: Input, until: number, from = input.position): Steps<boolean> {
  const { position } = input;
  const start = yield* findStart(input, 8 * from, { until, isStrict: true });
  input.moveTo(position);
  return start !== undefined;
}

export const deflateSalvager: FormatSalvager = {
  formats: ['gzip', 'zlib'],
  *confirms(input, start) {
    return (
      decodesCleanly(start) || (yield* holdsDeflate(input, start.length, Math.min(SECTOR_SIZE, start.length)))
    );
  },
  finds: holdsDeflate,
  run(input, output, log, dictionary) {
    if (input.position > 0) log.lose({ offset: 0, length: undefined });
    return new DeflateSalvage(input, output, log, dictionary).run();
  },
};
