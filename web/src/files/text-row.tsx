// Rows of content, coloured by cost, and the outlines that are drawn over them.
import { costOf, type Inspection } from 'huffkit/inspect';
import { useMemo } from 'preact/hooks';
import { matchIn, type Stretch } from './search.ts';
import type { Cell, TextLayout } from './text-layout.ts';

export interface LaidOut {
  inspection: Inspection;
  layout: TextLayout;
}

export interface Outline extends Stretch {
  role: 'match' | 'source' | 'cursor';
}

interface Run {
  className: string;
  text: string;
}

/** Plain cells of one colour and one match share an element, which keeps the page small. */
function runsOf(inspection: Inspection, cells: Cell[]): Run[] {
  const runs: Run[] = [];
  let previousMatch: number | undefined;
  let open: Run | undefined;
  let openColour = '';
  for (const cell of cells) {
    const match = matchIn(inspection, cell)?.offset;
    const colour = `cost-${costOf(inspection, cell.offset, cell.length).band}`;
    const edge = match === previousMatch ? '' : ' edge';
    previousMatch = match;
    if (cell.kind !== 'plain') {
      runs.push({ className: `${colour}${edge} ${cell.kind} columns-${cell.columns}`, text: cell.text });
      open = undefined;
    } else if (open && !edge && colour === openColour) {
      open.text += cell.text;
    } else {
      open = { className: colour + edge, text: cell.text };
      openColour = colour;
      runs.push(open);
    }
  }
  return runs;
}

function outlineOver(cells: Cell[], { role, offset, length }: Outline) {
  const covered = cells.filter((cell) => cell.offset + cell.length > offset && cell.offset < offset + length);
  const last = covered.at(-1);
  if (!last) return null;
  const left = covered[0].column;
  const style = { left: `${left}ch`, width: `${last.column + last.columns - left}ch` };
  return <i key={role} class={`outline outline-${role}`} style={style} />;
}

type Props = LaidOut & { outlines: Outline[] };

function TextRow({ inspection, layout, row, outlines }: Props & { row: number }) {
  const cells = useMemo(() => layout.cellsOf(row), [layout, row]);
  const spans = useMemo(
    () => runsOf(inspection, cells).map(({ className, text }) => <span class={className}>{text}</span>),
    [inspection, cells],
  );
  return (
    <div class="text-row">
      {spans}
      {outlines.map((outline) => outlineOver(cells, outline))}
    </div>
  );
}

export function TextRows({ first, count, ...props }: Props & { first: number; count: number }) {
  const length = Math.min(count, props.layout.rowCount - first);
  return Array.from({ length }, (_, index) => <TextRow key={first + index} row={first + index} {...props} />);
}
