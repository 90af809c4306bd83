// Each block has its own checksum and needs nothing from the others, so every intact one is kept.
import { skipPadding } from '../../core/codec/decoder.ts';
import { attempt, HAS_OUTPUT, type Input, type Steps, wholeInput } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { dataError, HuffkitError } from '../../core/errors.ts';
import type { FormatSalvager, SalvageLog } from '../common/salvage.ts';
import { BitReader } from './bit-reader.ts';
import { BlockDecoder } from './block-decoder.ts';
import { readBlockHeader } from './block-header.ts';
import { findMagic, MAX_CODED_SIZE } from './find-magic.ts';
import * as bzip2 from './format.ts';

/** A few bytes can stand for 46 MB that then fail their checksum. So much of such work is allowed, and more for each byte. */
const WASTE = { atFirst: 2 ** 28, aByte: 1024 };
const SEARCH_SIZE = 0x1_0000;

/** The distance in bits to the next magic number from `skipped` on, if there is one before the input or a block must end. */
function* distanceToMagic(bits: BitReader, skipped: number): Steps<number | undefined> {
  const { input } = bits;
  for (
    let from = bits.bit + skipped, size = SEARCH_SIZE;
    size < MAX_CODED_SIZE + SEARCH_SIZE;
    size += SEARCH_SIZE
  ) {
    const isWhole = yield* input.wait(size);
    const found = findMagic(input.peek(size), from);
    if (found !== undefined) return found - bits.bit;
    if (!isWhole) break;
    from = 8 * size - bzip2.MAGIC_BITS;
  }
  return undefined;
}

function* skipToMagic(bits: BitReader): Steps<boolean> {
  for (;;) {
    const distance = yield* distanceToMagic(bits, 0);
    if (distance !== undefined) {
      bits.skip(distance);
      return true;
    }
    if (bits.input.length < MAX_CODED_SIZE) return false;
    bits.skip(8 * MAX_CODED_SIZE - 2 * bzip2.MAGIC_BITS);
    yield HAS_OUTPUT;
  }
}

/** Writes the block that is next, if it is intact, and gives its CRC and its bits. Otherwise it gives the work wasted. */
function* tryBlock(bits: BitReader, output: Output): Steps<{ crc: number; length: number } | number> {
  // It is read no further than the next one, so no byte is read twice.
  const distance = yield* distanceToMagic(bits, bzip2.MAGIC_BITS);
  const size = distance === undefined ? MAX_CODED_SIZE : Math.ceil((bits.bit + distance) / 8);
  const own = new BitReader(wholeInput(bits.input.peek(size).slice(), bits.input.position));
  own.skip(bits.bit);
  const header = yield* attempt(readBlockHeader(own));
  if (header instanceof HuffkitError) return 0;
  const decoder = new BlockDecoder(header, bzip2.MAX_BLOCK_SIZE);
  if (yield* attempt(decoder.run(own, output)))
    return decoder.work || (bzip2.MAX_BLOCK_SIZE * bzip2.SIZE_UNIT) / 32;
  return { crc: header.crc, length: own.position - bits.position };
}

function* salvageBzip2(input: Input, output: Output, log: SalvageLog): Steps {
  const bits = new BitReader(input);
  let expected = 8 * bzip2.HEADER_SIZE;
  /** Of the stream so far, if none of it is lost. */
  let crc: number | undefined = 0;
  let waste = 0;
  function lose(): void {
    log.lose({ offset: output.position, length: undefined });
    crc = undefined;
  }
  for (; yield* skipToMagic(bits); yield HAS_OUTPUT) {
    if (bits.position !== expected) lose();
    if ((yield* bits.peek(bzip2.MAGIC_BITS)) === bzip2.END_MAGIC) {
      bits.skip(bzip2.MAGIC_BITS);
      const stated = yield* attempt(bits.read(bzip2.CRC_BITS));
      if (crc !== undefined && stated !== crc) lose();
      if (stated instanceof HuffkitError) break;
      bits.skip(-bits.bit & 7);
      [expected, crc] = [bits.position + 8 * bzip2.HEADER_SIZE, 0];
      if (!(yield* attempt(skipPadding(input)))) return;
      continue;
    }
    const block = yield* tryBlock(bits, output);
    if (typeof block === 'object') {
      bits.skip(block.length);
      [expected, crc] = [bits.position, crc === undefined ? crc : bzip2.combineCrc(crc, block.crc)];
      continue;
    }
    bits.skip(bzip2.MAGIC_BITS);
    waste += block;
    if (waste > WASTE.atFirst + WASTE.aByte * input.position)
      throw dataError(
        'OUTPUT_LIMIT',
        'salvage_limit',
        input.position,
        'The damaged blocks claim too much content to try them all.',
      );
  }
  input.skip(input.length);
  lose();
}

export const bzip2Salvager: FormatSalvager = {
  formats: ['bzip2'],
  *finds(input, end) {
    yield* input.wait(end - input.position);
    return findMagic(input.peek(end - input.position), 0) !== undefined;
  },
  run: salvageBzip2,
};
