// Wraps content into rows of a fixed number of columns, without making a string of it.
import { characterLength } from 'huffkit/inspect';
import {
  binaryGlyph,
  columnsOf,
  type Glyph,
  isPrintable,
  looksBinary,
  NEWLINE,
  textGlyph,
} from './glyphs.ts';
import { lastAtOrBefore } from './search.ts';

export interface Cell extends Glyph {
  offset: number;
  /** In bytes. */
  length: number;
  column: number;
  columns: number;
}

/** Only one row in so many has its start stored: less memory, for a short walk to reach the others. */
const ROWS_PER_CHECKPOINT = 16;
const BINARY_COLUMNS = 2;

export class TextLayout {
  readonly rowCount: number;
  readonly columns: number;
  readonly #content: Uint8Array;
  readonly #isBinary: boolean;
  readonly #checkpoints: number[] = [];

  constructor(content: Uint8Array, columns: number) {
    this.#content = content;
    this.#isBinary = looksBinary(content);
    this.columns = columns;
    let row = 0;
    for (let start = 0; start < content.length; start = this.#rowEnd(start)) {
      if (row++ % ROWS_PER_CHECKPOINT === 0) this.#checkpoints.push(start);
    }
    this.rowCount = row;
  }

  rowOf(offset: number): number {
    const checkpoint = lastAtOrBefore(this.#checkpoints, offset);
    let row = checkpoint * ROWS_PER_CHECKPOINT;
    let end = this.#rowEnd(this.#checkpoints[checkpoint]);
    for (; end <= offset && end < this.#content.length; end = this.#rowEnd(end)) row++;
    return row;
  }

  cellsOf(row: number): Cell[] {
    const content = this.#content;
    let offset = this.#checkpoints[Math.floor(row / ROWS_PER_CHECKPOINT)];
    for (let skipped = row % ROWS_PER_CHECKPOINT; skipped > 0; skipped--) offset = this.#rowEnd(offset);
    const cells: Cell[] = [];
    for (let column = 0, end = this.#rowEnd(offset); offset < end; ) {
      const length = this.#isBinary ? 1 : characterLength(content, offset);
      const columns = this.#isBinary ? BINARY_COLUMNS : columnsOf(content, offset, length);
      const { kind, text } = this.#isBinary
        ? binaryGlyph(content[offset])
        : textGlyph(content, offset, length);
      cells.push({ kind, text, offset, length, column, columns });
      offset += length;
      column += columns;
    }
    return cells;
  }

  /** The cell that holds the byte at `offset`. */
  cellOf(offset: number): Cell {
    const cells = this.cellsOf(this.rowOf(offset));
    return cells.findLast((cell) => cell.offset <= offset) ?? cells[0];
  }

  /** The cell nearest to a place, which may lie outside the text. */
  cellNear(row: number, column: number): Cell {
    const cells = this.cellsOf(Math.max(0, Math.min(row, this.rowCount - 1)));
    return cells.findLast((cell) => cell.column <= column) ?? cells[0];
  }

  #rowEnd(start: number): number {
    const content = this.#content;
    if (this.#isBinary) return Math.min(content.length, start + Math.floor(this.columns / BINARY_COLUMNS));
    let offset = start;
    for (let free = this.columns; free > 0 && offset < content.length; ) {
      const byte = content[offset];
      if (isPrintable(byte)) {
        free--;
        offset++;
      } else if (byte === NEWLINE) {
        return offset + 1;
      } else {
        const length = characterLength(content, offset);
        free -= columnsOf(content, offset, length);
        if (free >= 0) offset += length;
      }
    }
    return offset;
  }
}
