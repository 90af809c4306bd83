// Compresses one entry.

import { Encoder, type RunningChecksum } from '../../../core/codec/encoder.ts';
import { HAS_OUTPUT, type Steps } from '../../../core/codec/input.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { DeflateSettings } from '../../gzip/deflate-settings.ts';
import { Deflater, deflateCoding, PIECE_SIZE } from '../../gzip/deflater.ts';
import type { Summary } from '../records/entry.ts';
import { DEFLATE, STORED } from '../records/numbers.ts';

export interface Packed extends Summary {
  /** Views of the content if it is stored. The last may be a view of the kernel, good until its next call. */
  data: Uint8Array[];
}

const settingsFor = (level: number): DeflateSettings => ({ level, strategy: 0, windowBits: 15 });

/** Content that is all there: as DEFLATE if that is shorter, and otherwise stored. */
export function* pack(content: Uint8Array, level: number): Steps<Packed> {
  const size = content.length;
  const deflater = level > 0 && size > 0 ? new Deflater(settingsFor(level)) : undefined;
  const data: Uint8Array[] = [];
  let [crc32, compressedSize] = [0, 0];
  for (let at = 0; at < size; at += PIECE_SIZE) {
    if (at > 0) yield HAS_OUTPUT;
    const isLast = at + PIECE_SIZE >= size;
    const piece = size <= PIECE_SIZE ? content : content.subarray(at, at + PIECE_SIZE);
    const coded = deflater?.compress(piece, isLast ? 'end' : 'size') ?? piece;
    crc32 = updateCrc32(crc32, piece);
    compressedSize += coded.length;
    if (deflater) data.push(isLast ? coded : coded.slice());
  }
  return compressedSize < size
    ? { method: DEFLATE, crc32, size, compressedSize, data }
    : { method: STORED, crc32, size, compressedSize: size, data: [content] };
}

/** Content of unknown length, as DEFLATE. */
export class EntryEncoder extends Encoder {
  readonly #checksum: RunningChecksum;

  constructor(level: number) {
    const checksum: RunningChecksum = { name: 'crc32', value: 0, update: updateCrc32 };
    super({}, deflateCoding(settingsFor(level)), {
      checksum,
      write: (output, [blocks]) => output.write(blocks),
    });
    this.#checksum = checksum;
  }

  get summary(): Summary {
    return {
      method: DEFLATE,
      crc32: this.#checksum.value,
      size: this.bytesRead,
      compressedSize: this.bytesWritten,
    };
  }
}
