// The content coloured by cost. Only the rows in view exist in the page.
import { COST_BANDS, type Inspection } from 'huffkit/inspect';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useWidth } from '../shared/use-width.ts';
import { moveCursor } from './cursor-keys.ts';
import { Readout } from './readout.tsx';
import { matchIn } from './search.ts';
import { TextLayout } from './text-layout.ts';
import { type LaidOut, type Outline, TextRows } from './text-row.tsx';
import { ROW_HEIGHT, useRowScroll, VISIBLE_ROWS } from './use-row-scroll.ts';

/** The ruler in files.css is this many columns wide. */
const RULER_COLUMNS = 10;
/** Rows are wrapped to a multiple of this, so that resizing seldom lays the whole content out again. */
const COLUMN_STEP = 2;
const MIN_COLUMNS = 8;

const bandLabel = (least: number, next?: number) => (next ? `${least}–${next}` : `${least}+`);

function Viewer({ columnWidth, ...text }: LaidOut & { columnWidth: number }) {
  const { inspection, layout } = text;
  const scroller = useRef<HTMLDivElement>(null);
  const scroll = useRowScroll(scroller, layout.rowCount);
  const [cursor, setCursor] = useState<number>();
  const [hovered, setHovered] = useState<number>();
  const firstRow = Math.floor(scroll.top / ROW_HEIGHT);

  // Keep the reader's place when the rows are wrapped anew.
  const place = useRef({ layout, firstRow });
  useLayoutEffect(() => {
    const before = place.current;
    place.current = { layout, firstRow };
    if (before.layout === layout) return;
    scroll.scrollTo(layout.rowOf(before.layout.cellNear(before.firstRow, 0).offset) * ROW_HEIGHT);
  });

  const chosen = hovered ?? cursor;
  const cell = chosen === undefined ? undefined : layout.cellOf(chosen);
  const match = cell && matchIn(inspection, cell);
  const outlines: Outline[] = [];
  if (match) outlines.push({ role: 'source', ...match.source }, { role: 'match', ...match });
  else if (cell) outlines.push({ role: 'match', ...cell });
  if (cursor !== undefined) outlines.push({ role: 'cursor', offset: cursor, length: 1 });

  function offsetUnder(event: MouseEvent): number {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    const row = Math.floor((event.clientY - top + scroll.top) / ROW_HEIGHT);
    return layout.cellNear(row, (event.clientX - left) / columnWidth).offset;
  }

  function placeCursor(offset: number) {
    setCursor(offset);
    setHovered(undefined);
    scroll.reveal(layout.rowOf(offset));
  }

  function jumpTo(offset: number) {
    placeCursor(offset);
    scroller.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    const offset = moveCursor(event, cursor ?? layout.cellNear(firstRow, 0).offset, inspection, layout);
    if (offset === undefined) return;
    event.preventDefault();
    placeCursor(offset);
  }

  return (
    <>
      <div class="files-toolbar">
        <p class="cost-legend row">
          <span>Bits a byte</span>
          <span class="cost-legend-steps">
            {COST_BANDS.map((least, band) => (
              <span class={`cost-${band}`}>{bandLabel(least, COST_BANDS[band + 1])}</span>
            ))}
          </span>
        </p>
        {inspection.fault && (
          <button type="button" onClick={() => jumpTo(inspection.content.length - 1)}>
            Go to the fault
          </button>
        )}
      </div>
      <div
        ref={scroller}
        class="text-scroller text-grid"
        style={{ height: `${scroll.viewHeight}px` }}
        role="application"
        aria-label="Content coloured by bit cost"
        aria-describedby="cost-text-keys"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it has a cursor of its own
        tabIndex={0}
        onScroll={scroll.onScroll}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: `${scroll.scrollHeight}px` }}>
          <div
            class="text-window"
            style={{ height: `${scroll.viewHeight}px` }}
            onPointerMove={(event) => event.pointerType !== 'touch' && setHovered(offsetUnder(event))}
            onPointerLeave={() => setHovered(undefined)}
            onPointerUp={(event) => setCursor(offsetUnder(event))}
          >
            <div style={{ translate: `0 ${firstRow * ROW_HEIGHT - scroll.top}px` }}>
              <TextRows {...text} first={firstRow} count={VISIBLE_ROWS + 1} outlines={outlines} />
            </div>
          </div>
        </div>
      </div>
      <Readout {...text} cell={cell} onJump={chosen === cursor ? jumpTo : undefined} />
      <p id="cost-text-keys" class="note">
        Arrow keys move the cursor, and <kbd>Ctrl</kbd> <kbd>Home</kbd> or <kbd>End</kbd> takes it to either
        end.
        {inspection.matches.offsets.length > 0 && (
          <>
            {' '}
            <kbd>Shift</kbd> <kbd>←</kbd> or <kbd>→</kbd> steps from match to match, and <kbd>Enter</kbd> goes
            to the source, which has a dashed outline.
          </>
        )}
      </p>
    </>
  );
}

export function CostText({ inspection }: { inspection: Inspection }) {
  const gauge = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLDivElement>(null);
  const width = useWidth(gauge);
  const columnWidth = useWidth(ruler) / RULER_COLUMNS;
  const columns =
    width &&
    columnWidth &&
    Math.max(MIN_COLUMNS, COLUMN_STEP * Math.floor(width / columnWidth / COLUMN_STEP));
  const layout = useMemo(
    () => (columns > 0 ? new TextLayout(inspection.content, columns) : undefined),
    [inspection, columns],
  );
  return (
    <div class="cost-text stack" style={{ '--row-height': `${ROW_HEIGHT}px` }}>
      <div ref={gauge} class="text-gauge text-grid">
        <div ref={ruler} />
      </div>
      {layout && <Viewer inspection={inspection} layout={layout} columnWidth={columnWidth} />}
    </div>
  );
}
