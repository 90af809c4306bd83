// The list of --symbols. It can run to millions of lines, so it is made as it is printed.
import { isUtf8 } from 'node:buffer';
import type { Inspection } from '../../formats/inspectors.ts';
import { nameBytes } from '../display/byte-names.ts';
import { showSymbol } from '../display/show.ts';

/** A literal has a length of 1, and no distance. */
export interface CodedSymbol {
  offset: number;
  length: number;
  distance?: number;
  bits: number;
}

const SHOWN_BYTES = 40;

/** As text where they are UTF-8, and otherwise with names such as \xE9. */
export function showBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes);
  return showSymbol(isUtf8(buffer) ? buffer.toString() : nameBytes(buffer.toString('latin1')));
}

export function* symbolsOf({ bitsPerByte, matches }: Inspection): Iterable<CodedSymbol> {
  for (let offset = 0, match = 0; offset < bitsPerByte.length; ) {
    if (matches.offsets[match] !== offset) {
      yield { offset, length: 1, bits: bitsPerByte[offset++] };
      continue;
    }
    const length = matches.lengths[match];
    const bits = bitsPerByte.subarray(offset, offset + length).reduce((total, share) => total + share, 0);
    yield { offset, length, distance: matches.distances[match++], bits };
    offset += length;
  }
}

export function* symbolLines(inspection: Inspection): Iterable<string> {
  const { content } = inspection;
  const widths = [Math.max(6, String(content.length).length), 7, 6, 8, 5];
  const line = (cells: (string | number)[]) =>
    cells.map((cell, column) => `  ${String(cell).padStart(widths[column] ?? 0)}`).join('');
  yield '';
  yield 'Literals and matches';
  yield line(['offset', 'kind', 'length', 'distance', 'bits', 'content']);
  for (const { offset, length, distance, bits } of symbolsOf(inspection)) {
    const text = showBytes(content.subarray(offset, offset + Math.min(length, SHOWN_BYTES)));
    const kind = distance ? ['match', length, distance] : ['literal', '', ''];
    yield line([offset, ...kind, Number(bits.toFixed(2)), length > SHOWN_BYTES ? `${text}…` : text]);
  }
}
