// The tables of --codes.
import { PrefixCode } from '../../codes/prefix/prefix-code.ts';
import type { Inspection } from '../../inspect/file/inspection.ts';
import { blocksOf } from './overview.ts';
import { showBytes } from './symbols.ts';
import type { Table } from './table.ts';

const END_OF_BLOCK = 256;

/** What each of `count` symbols stands for. After the first two groups, each has an extra bit more (RFC 1951, 3.2.5). */
function nameRanges(noun: string, count: number, first: number, groupSize: number, most: number): string[] {
  let next = first;
  return Array.from({ length: count }, (_, index) => {
    const least = next;
    next += 2 ** Math.max(0, Math.floor(index / groupSize) - 1);
    return next - least === 1 ? `${noun} ${least}` : `${noun} ${least}–${Math.min(next - 1, most)}`;
  });
}

const BYTES = Array.from({ length: END_OF_BLOCK }, (_, byte) => showBytes(Uint8Array.of(byte)));
const LITLENS = [...BYTES, 'end of block', ...nameRanges('length', 28, 3, 4, 257), 'length 258'];
const DISTANCES = nameRanges('distance', 30, 1, 2, 32768);
const PLACES = [
  'run digit 1',
  'run digit 2',
  ...Array.from({ length: 255 }, (_, index) => `place ${index + 1}`),
];

function* codeTable(title: string, lengths: Uint8Array | undefined, meanings: string[]): Iterable<Table> {
  if (!lengths?.some((length) => length > 0)) return;
  const code = PrefixCode.fromLengths([...lengths]);
  yield {
    title,
    columns: { symbol: 'right', meaning: 'left', bits: 'right', codeword: 'left' },
    rows: [...lengths].flatMap((length, symbol) =>
      length > 0
        ? [[String(symbol), meanings[symbol] ?? 'unused', String(length), code.codeword(symbol)]]
        : [],
    ),
  };
}

export function* codeTables(inspection: Inspection): Iterable<Table> {
  if (inspection.format === 'huf') {
    for (const [index, { segments = [] }] of blocksOf(inspection.members).entries()) {
      for (const [segment, { codeLengths }] of segments.entries())
        yield* codeTable(`Block ${index + 1}, segment ${segment + 1}: code`, codeLengths, BYTES);
    }
    return;
  }
  if (inspection.format === 'bzip2') {
    for (const [index, { tables }] of blocksOf(inspection.members).entries()) {
      for (const [table, lengths] of tables.entries()) {
        // The format allows lengths that no prefix code has.
        if (lengths.reduce((sum, length) => sum + 2 ** -length, 0) > 1) continue;
        yield* codeTable(`Block ${index + 1}: code ${table + 1}`, lengths, [
          ...PLACES.slice(0, lengths.length - 1),
          'end of block',
        ]);
      }
    }
    return;
  }
  let shown: Uint8Array | undefined;
  for (const [index, block] of blocksOf(inspection.members).entries()) {
    // Blocks in a row that have the same codes share them.
    if (!block.litlenLengths || block.litlenLengths === shown) continue;
    shown = block.litlenLengths;
    yield* codeTable(`Block ${index + 1}: literal and length code`, block.litlenLengths, LITLENS);
    yield* codeTable(`Block ${index + 1}: distance code`, block.distanceLengths, DISTANCES);
  }
}
