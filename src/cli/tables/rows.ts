// From CSV or TSV text to rows of cells.
import Papa from 'papaparse';
import { faultAt, quote } from './entry.ts';
import { checkCellCount, checkRowCount } from './limits.ts';
import { countLineEnds } from './text.ts';

export interface Row {
  line: number;
  cells: string[];
}

/** In order of preference: a file with semicolons may well hold decimal commas too. */
const DELIMITERS = ['\t', ';', ','];
const SAMPLE_LENGTH = 16_384;

/** Leaves out empty rows. Cells lose their padding, unless they are quoted or nothing but white space. */
export function readRows(source: string): { rows: Row[]; delimiter: string } {
  const declaration = source.match(/^"?sep=([,;\t|])"?(?=[\r\n])/i);
  const delimiter = declaration?.[1] ?? detectDelimiter(source.slice(0, SAMPLE_LENGTH));
  checkCellCount(source, `${delimiter}\n\r`);
  const text = tidy(source.slice(declaration?.[0].length), delimiter);
  const rows: Row[] = [];
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const raw = text.slice(start, meta.cursor);
      if (errors.length > 0) {
        throw faultAt(line, `the quotes in ${quote(raw)} do not pair up. Write a quote as a symbol as """".`);
      }
      if (data.some(isFilled))
        checkRowCount(rows.push({ line, cells: data.map((cell) => unpad(cell, raw)) }));
      line += raw.includes('"') ? countLineEnds(raw) : 1;
      start = meta.cursor;
    },
  });
  return { rows, delimiter };
}

export function isFilled(cell: string | undefined): boolean {
  return cell !== undefined && cell.trim() !== '';
}

function unpad(cell: string, rawRow: string): string {
  const trimmed = cell.trim();
  if (trimmed === cell || trimmed === '') return cell;
  return rawRow.includes(`"${cell.replaceAll('"', '""')}"`) ? cell : trimmed;
}

/** Papa Parse takes one kind of line end and no padding around quotes. What is inside quotes is kept. */
function tidy(text: string, delimiter: string): string {
  if (!text.includes('"')) return text.replace(/\r\n?/g, '\n');
  const quotedCellOrLineEnd = new RegExp(`(?<=^|[${delimiter}\r\n]) *((?:"[^"]*")+) *|\r\n?`, 'g');
  return text.replace(quotedCellOrLineEnd, (_, cell) => cell ?? '\n');
}

/** The first delimiter that splits most rows; a title may be split by another. */
function detectDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(tidy(sample, delimiter), { delimiter, newline: '\n' });
    const split = data.filter((cells) => cells.filter((cell) => cell !== '').length > 1);
    // In "a,<tab>5" the tab is padding.
    return split.filter(([first]) => delimiter !== '\t' || !/.[,;]$/.test(first)).length;
  });
  return DELIMITERS.find((_, index) => scores[index] > Math.max(...scores) / 2) ?? ',';
}
