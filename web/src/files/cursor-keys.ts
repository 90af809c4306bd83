import type { Inspection } from 'huffkit/inspect';
import { lastAtOrBefore, matchIn } from './search.ts';
import type { TextLayout } from './text-layout.ts';
import { VISIBLE_ROWS } from './use-row-scroll.ts';

/** The offset to which a key takes the cursor, or undefined if the key is not ours. */
export function moveCursor(event: KeyboardEvent, cursor: number, inspection: Inspection, layout: TextLayout) {
  if (event.altKey) return undefined;
  const cell = layout.cellOf(cursor);
  const row = layout.rowOf(cursor);
  const last = inspection.content.length - 1;
  const { offsets } = inspection.matches;
  const isFar = event.ctrlKey || event.metaKey;
  const rowsDown = (rows: number) => layout.cellNear(row + rows, cell.column).offset;
  switch (event.key) {
    case 'ArrowLeft':
      if (event.shiftKey) return offsets[lastAtOrBefore(offsets, cell.offset - 1)] ?? cursor;
      return Math.max(0, cell.offset - 1);
    case 'ArrowRight':
      if (event.shiftKey)
        return offsets[lastAtOrBefore(offsets, cell.offset + cell.length - 1) + 1] ?? cursor;
      return Math.min(last, cell.offset + cell.length);
    case 'ArrowUp':
      return rowsDown(-1);
    case 'ArrowDown':
      return rowsDown(1);
    case 'PageUp':
      return rowsDown(1 - VISIBLE_ROWS);
    case 'PageDown':
      return rowsDown(VISIBLE_ROWS - 1);
    case 'Home':
      return isFar ? 0 : layout.cellNear(row, 0).offset;
    case 'End':
      return isFar ? last : layout.cellNear(row, layout.columns).offset;
    case 'Enter':
      return Math.max(0, matchIn(inspection, cell)?.source.offset ?? cursor);
    default:
      return undefined;
  }
}
