// The tables of --codes.
import { sumKraft } from '../../codes/judge/kraft.ts';
import { PrefixCode } from '../../codes/prefix/prefix-code.ts';
import type { Inspection } from '../../formats/inspectors.ts';
import { type Block, blocksOf, legendOf } from './overview.ts';
import { showBytes } from './symbols.ts';
import type { Table } from './table.ts';

const showMeaning = (meaning: string | number = 'unused'): string =>
  typeof meaning === 'number' ? showBytes(Uint8Array.of(meaning)) : meaning;

export function* codeTables(inspection: Inspection): Iterable<Table> {
  let previous: Block | undefined;
  for (const [index, block] of blocksOf(inspection).entries()) {
    const codes = legendOf(inspection).codes(block, index + 1, previous);
    if (codes.length > 0) previous = block;
    for (const [title, [...lengths] = [], meanings] of codes) {
      // A format may allow lengths that no prefix code has.
      const used = Uint32Array.from(lengths.filter(Boolean));
      if (used.length === 0 || sumKraft(used, 2).kraft === 'over') continue;
      const code = PrefixCode.fromLengths(lengths);
      yield {
        title,
        columns: { symbol: 'right', meaning: 'left', bits: 'right', codeword: 'left' },
        rows: lengths.flatMap((length, symbol) =>
          length > 0
            ? [[String(symbol), showMeaning(meanings[symbol]), String(length), code.codeword(symbol)]]
            : [],
        ),
      };
    }
  }
}
