// Tables in Markdown and LaTeX, and those that programs draw with bars.
import { checkCellCount, checkRowCount } from './limits.ts';
import { isFilled, type Row } from './rows.ts';
import { countLineEnds, splitLines } from './text.ts';

const BAR = /(?<!\\)[|│┃║]/;
const RULE = /^[-\s|:+=\u2500-\u257f]*$/;

export function looksLikeMarkdown(sample: string): boolean {
  const lines = splitLines(sample).filter((line) => isFilled(line) && !isRule(line));
  const isSplit = (line: string) =>
    line.split(BAR).filter(isFilled).length > 1 || /^\|.+\|$/.test(line.trim());
  // In "a|b,5" the bar is part of a symbol.
  const isCsv = (line: string) => /^[^\s|]+\|\S*[^\d\s][,;\t]/.test(line);
  const start = lines.findIndex(isSplit);
  const barred = lines.filter((line) => isSplit(line) && !isCsv(line));
  return barred.length > (lines.length - start) / 2 && (barred.length > 1 || lines.length === 1);
}

export function readMarkdown(text: string): Row[] {
  checkCellCount(text, '|│┃║\n\r');
  const rows: Row[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    if (isRule(line)) continue;
    const cells = line.trim().split(BAR);
    if (cells[0] === '') cells.shift();
    if (cells.at(-1) === '') cells.pop();
    if (cells.some(isFilled)) checkRowCount(rows.push({ line: index + 1, cells: cells.map(plainMarkdown) }));
  }
  return rows;
}

/** A line of dashes under a header, or a border. */
function isRule(line: string): boolean {
  return RULE.test(line) && /--|==|:-|-:|[─━═]|-\|-|-\s\|\s-\s\|$/.test(line);
}

function plainMarkdown(cell: string): string {
  const text = cell.trim().replace(/^(\*\*|__|\*)(.*[^*_].*)\1$/, '$2');
  const code = text.match(/^`(.+)`$/)?.[1];
  if (code) return unquote(code.replaceAll('\\|', '|'));
  return unquote(/^\$.+\$$/.test(text) ? plainLatex(text) : text.replace(/\\([!-/:-@[-`{-~])/g, '$1'));
}

function unquote(cell: string): string {
  return cell.replace(/^(?:"(.+)"|'(.+)'|“(.+)”|‘(.+)’|``?(.+?)''?)$/, '$1$2$3$4$5');
}

export function looksLikeLatex(sample: string): boolean {
  return (
    /\\begin\{(?:tabular|array|longtable|[pb]?matrix)|\\(?:hline|toprule)/.test(sample) ||
    splitLines(sample).some(
      (line) => line.includes('&') && /\\\\(?:\s|$)/.test(line) && !/^\s*[[{"]|[,;\t]\d+$/.test(line),
    )
  );
}

const ARGUMENT = String.raw`\{(?:[^{}]|\{[^{}]{0,99}\}){0,300}\}`;
const OPTION = String.raw`(?:\[[^\]]{0,40}\])?`;
/** What comes before a table, comments, and commands that lay a table out and hold none of its cells. */
const LATEX_LAYOUT = new RegExp(
  [
    String.raw`^[^&]+?(?=\\begin\{(?:tabular|array|longtable|[pb]?matrix))`,
    String.raw`(?<![\\\d])%.*`,
    String.raw`\\begin\{(?:tabular[x*]?|array|longtable)\}${OPTION}(?:${ARGUMENT}){1,2}`,
    String.raw`\\(?:begin|end|caption|label|cline|cmidrule(?:\(\w+\))?|rowcolor)${ARGUMENT}${OPTION}`,
    String.raw`\\multicolumn\{\d+\}${ARGUMENT}`,
    String.raw`\\(?:hline|(?:top|mid|bottom)rule|centering|addlinespace)${OPTION}`,
    String.raw`(?<!\\)\\[[\]]|\$\$`,
  ].join('|'),
  'g',
);

export function readLatex(source: string): Row[] {
  checkCellCount(source, '&\\');
  const text = source.replace(LATEX_LAYOUT, (layout) => '\n'.repeat(countLineEnds(layout)));
  const rows: Row[] = [];
  let line = 1;
  for (const raw of text.split(/\\\\(?:\[[\d.]+[a-z]{2}\])?|\\tabularnewline/)) {
    const cells = raw.split(/(?<!\\)&/).map((cell) => unquote(plainLatex(cell)));
    const blankLines = countLineEnds(raw.slice(0, raw.length - raw.trimStart().length));
    if (cells.some(isFilled)) checkRowCount(rows.push({ line: line + blankLines, cells }));
    line += countLineEnds(raw);
  }
  return rows;
}

const FRACTION = /\\(?:[dts]|nice)?frac *(?:\{ *(\d+) *\}|(\d)) *(?:\{ *(\d+) *\}|(\d))/g;
const FONT = /^(?:text(?:tt|bf|it|rm|sf|sc)?|math(?:tt|bf|it|rm|sf|cal)|emph|mbox|num|bf|it|tt|left|right)$/;
const COMMANDS = new Map([
  ['textvisiblespace', '␣'],
  ['sqcup', '␣'],
  ['textbackslash', '\\'],
  ['to', '→'],
  ['rightarrow', '→'],
  ['mapsto', '→'],
  ['quad', ' '],
  ['qquad', ' '],
]);

/** What LaTeX would print, as far as plain text can say it: `$a_{1}$` is `a_1`. */
export function plainLatex(text: string): string {
  return text
    .replace(FRACTION, '$1$2/$3$4')
    .replace(/\\verb(\W)(.{1,40}?)\1|\\([a-zA-Z]+)|\\(.)|[${}~]/g, (all, _, verbatim, command, escaped) => {
      if (command) return FONT.test(command) ? '' : (COMMANDS.get(command) ?? all);
      if (escaped) return /[,!()]/.test(escaped) ? '' : escaped.replace(/[;:]/, ' ');
      return verbatim ?? (all === '~' ? ' ' : '');
    })
    .trim();
}

/** Whether running text has mathematics in it. */
export function holdsLatex(sample: string): boolean {
  return /\\[dt]?frac|\\text\w*\{|(?<!\\)\\\{|\d\\%|\$[\w()]{1,20}[_=$]|^\$.*\$$/.test(sample.trim());
}
