// Says what the chosen character cost, and shows the source of its match wherever that lies.
import { costOf, type Inspection } from 'huffkit/inspect';
import { formatCount } from '../shared/format.ts';
import { hex, showSymbol } from '../shared/show-symbol.ts';
import { formatWhole } from './format.tsx';
import { codePointAt } from './glyphs.ts';
import { isDeflate, type Match, matchIn } from './search.ts';
import type { Cell } from './text-layout.ts';
import { type LaidOut, TextRows } from './text-row.tsx';

const SOURCE_ROWS = 3;

interface Props extends LaidOut {
  cell?: Cell;
  /** Absent for a cell that is only hovered, which would change on the way to a button. */
  onJump?(offset: number): void;
}

function describeMatch(inspection: Inspection, match: Match): string {
  const distance = formatCount(match.offset - match.source.offset, 'byte');
  const bits = formatCount(Math.round(costOf(inspection, match.offset, match.length).bits), 'bit');
  return `Match at byte ${formatWhole(match.offset)}: ${match.length} bytes for ${bits}, copied from ${distance} back.`;
}

function describeCell(inspection: Inspection, cell: Cell): string {
  const { content } = inspection;
  const name =
    cell.length > 1
      ? `U+${hex(codePointAt(content, cell.offset, cell.length), 4)}`
      : `0x${hex(content[cell.offset])}`;
  const shown =
    cell.kind === 'plain' || cell.kind === 'character' ? `“${showSymbol(cell.text)}” (${name})` : name;
  const bits = Number(costOf(inspection, cell.offset, cell.length).bits.toFixed(2));
  return `${isDeflate(inspection) ? 'Literal' : 'Symbol'} at byte ${formatWhole(cell.offset)}: ${shown} for ${formatCount(bits, 'bit')}.`;
}

function SourceRows({ match: { source }, ...text }: LaidOut & { match: Match }) {
  const sourceRow = text.layout.rowOf(source.offset);
  const rowsAfter = text.layout.rowOf(source.offset + source.length - 1) - sourceRow;
  const first = Math.max(0, rowsAfter < SOURCE_ROWS - 1 ? sourceRow - 1 : sourceRow);
  return <TextRows {...text} first={first} count={SOURCE_ROWS} outlines={[{ role: 'source', ...source }]} />;
}

export function Readout({ cell, onJump, ...text }: Props) {
  const { inspection } = text;
  const match = cell && matchIn(inspection, cell);
  const hasMatches = inspection.matches.offsets.length > 0;
  return (
    <div class="readout">
      <div class="readout-line">
        <p role="status">
          {match
            ? describeMatch(inspection, match)
            : cell
              ? describeCell(inspection, cell)
              : 'Point at the text, click it or use the arrow keys to see what each part cost.'}
        </p>
        {match && onJump && (
          <button type="button" onClick={() => onJump(match.source.offset)}>
            Go to source
          </button>
        )}
      </div>
      {hasMatches && (
        <div class="source-rows text-grid">
          {match ? <SourceRows {...text} match={match} /> : <p>The source of a match shows here.</p>}
        </div>
      )}
    </div>
  );
}
