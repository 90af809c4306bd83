import stringWidth from 'string-width';

/** A wider cell pushes the rest of its own row along, so one long word does not stretch every row. */
const MAX_PADDED_WIDTH = 40;

/** Aligns rows by the room that they take on a terminal. */
export function* columns(rows: string[][], alignments: ('left' | 'right')[]): Iterable<string> {
  const widths = alignments.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, Math.min(stringWidth(row[column]), MAX_PADDED_WIDTH)), 0),
  );
  for (const row of rows) {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat(Math.max(0, widths[column] - stringWidth(cell)));
      return alignments[column] === 'left' ? cell + padding : padding + cell;
    });
    yield cells.join('  ').trimEnd();
  }
}
