// From CSV or TSV text to rows of cells.
import { faultAt, quote } from './entry.ts';
import { checkCellCount, checkRowCount } from './limits.ts';
import { countLineEnds } from './text.ts';

export interface Row {
  line: number;
  cells: string[];
  /** A mark such as = ties the first cell to the second. */
  isPair?: boolean;
}

/** In order of preference: a file with semicolons may well hold decimal commas too. */
const DELIMITERS = ['\t', ';', ','];
/** How much of a text decides its syntax. */
export const SAMPLE_LENGTH = 16_384;

/** Leaves out empty rows. Cells lose their padding, unless they are quoted or nothing but white space. */
export function readRows(source: string): { rows: Row[]; delimiter: string } {
  const declaration = source.match(/^"?sep=([,;\t|])"?(?=[\r\n])/i);
  const delimiter = declaration?.[1] ?? detectDelimiter(source.slice(0, SAMPLE_LENGTH));
  checkCellCount(source, `${delimiter}\n\r`);
  const text = tidy(source.slice(declaration?.[0].length), delimiter);
  const rows: Row[] = [];
  let line = 1;
  for (const { cells, raw, isWellQuoted } of splitRows(text, delimiter)) {
    if (!isWellQuoted) {
      throw faultAt(line, `the quotes in ${quote(raw)} do not pair up. Write a quote as a symbol as """".`);
    }
    if (cells.some(isFilled)) checkRowCount(rows.push({ line, cells }));
    line += raw.includes('"') ? countLineEnds(raw) : 1;
  }
  return { rows, delimiter };
}

/**
 * RFC 4180. A stray quote does not end its cell, so a wrong delimiter cannot split what is quoted. This is
 * not Papa Parse's job, as that would bring `node:stream` and a jQuery plugin into every page with our codes.
 */
function* splitRows(text: string, delimiter: string) {
  const ends = `${delimiter}\n`;
  const padding = `[^\\S${ends}]*(?![^${ends}])`;
  const quotedCell = `"((?:[^"]+|""|"(?!${padding}))*)("${padding})?`;
  const cell = new RegExp(`(?:${quotedCell}|([^${ends}]*))([${ends}]?)`, 'y');
  while (cell.lastIndex < text.length) {
    const start = cell.lastIndex;
    const cells: string[] = [];
    let isWellQuoted = true;
    for (let end = delimiter; end === delimiter; ) {
      const [, quoted, closing, bare, after] = cell.exec(text) as RegExpExecArray;
      cells.push(bare === undefined ? quoted.replaceAll('""', '"') : bare.trim() || bare);
      if (bare === undefined) isWellQuoted &&= !!closing && !quoted.replaceAll('""', '').includes('"');
      end = after;
    }
    yield { cells, raw: text.slice(start, cell.lastIndex), isWellQuoted };
  }
}

export function isFilled(cell: string | undefined): boolean {
  return cell !== undefined && cell.trim() !== '';
}

/** A row's cells without its padding. White space may be a symbol. */
export function filled({ cells }: Row): string[] {
  return cells.every(isFilled)
    ? cells
    : cells.filter((cell, index) => isFilled(cell) || (cell !== '' && index < 2) || cell === ' ');
}

/** The cells of `sample` if it were CSV, for judging whether it is. */
export function sampleRows(sample: string): { rows: string[][]; delimiter: string } {
  const delimiter = detectDelimiter(sample);
  return { rows: cellsOf(sample, delimiter).filter((cells) => cells.some(isFilled)), delimiter };
}

function cellsOf(sample: string, delimiter: string): string[][] {
  return Array.from(splitRows(tidy(sample, delimiter), delimiter), ({ cells }) => cells);
}

/** Leaves one kind of line end, and no spaces around quotes. What is inside quotes is kept. */
function tidy(text: string, delimiter: string): string {
  if (!text.includes('"')) return text.replace(/\r\n?/g, '\n');
  const quotedCellOrLineEnd = new RegExp(`(?<=^|[${delimiter}\r\n]) *((?:"[^"]*")+) *|\r\n?`, 'g');
  return text.replace(quotedCellOrLineEnd, (_, cell) => cell ?? '\n');
}

/** The first delimiter that splits most rows; a title may be split by another. */
function detectDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const split = cellsOf(sample, delimiter).filter(
      (cells) => cells.filter((cell) => cell !== '').length > 1,
    );
    // In "a,<tab>5" the tab is padding.
    return split.filter(([first]) => delimiter !== '\t' || !/.[,;]$/.test(first)).length;
  });
  return DELIMITERS.find((_, index) => scores[index] > Math.max(...scores) / 2) ?? ',';
}
