// Rows from text with no fixed delimiter: pairs, lists, lines of words, and what programs print.
import { countRoles, roleOf } from './column-names.ts';
import type { IsValue, Settings } from './entry.ts';
import { checkRowCount } from './limits.ts';
import { filled, type Row } from './rows.ts';
import { type Token, tokenize } from './tokens.ts';

/** Marks that start the items of a list. */
const BULLETS = [/^ *[-–—] +(?=\S)/gm, /^ *\* +(?=\S)/gm, /^ *\d+[.)] +(?=\S)/gm];
/** Typographic bullets, R's [1], comments in code, and the last line of a pandas Series. */
const NOISE =
  /^ *(?:[•◦▪‣●○■►➢\uf0b7\uf0a7]\s*(?![\s=:])|\[\d+\] (?= *[\d".]))|(?<=^|[,{[] {1,40})(?:\/\/|#) [^\d\s=:].*|^(?:Name: .*)?dtype: \w+$/gm;
/** What declares a list: `const`, `int`, `char[]`. */
const DECLARATION =
  /(?<=^|; )(?:const|let|var|char|int|float|double|String)(?:\[\])? (?=\w{1,40}(?:\[\d{0,9}\])? ?= ?[[{])/gm;
/** How languages wrap a number: `int(5)`, `np.float64(0.4)`, `Fraction(1, 6)`. */
const NUMBER_TYPE = /^(?:\w+\.)?(?:u?int\d*|float\d*|str_|Decimal|Fraction|Rational)$/;

export function readRunningText(source: string, isValue: IsValue, decimal: Settings['decimal']): Row[] {
  let text = source
    .replace(/\r\n?|[\v\u2028]/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replaceAll('\u200b', '');
  // One alone may be a symbol.
  for (const bullet of BULLETS) if ((text.match(bullet)?.length ?? 0) > 1) text = text.replace(bullet, '');
  // A full stop may end the sentence.
  text = text
    .replace(NOISE, '')
    .replace(DECLARATION, '')
    .trimEnd()
    .replace(/(?<=[\d)}%])\.$/, '');
  const rows: Row[] = [];
  addRows(unwrap(simplify(tokenize(text, decimal)), isValue, true), rows, isValue);
  // pandas and R print row numbers under no name.
  const isNumbered = ({ cells }: Row) => cells.length === rows[0].cells.length + 1 && /^\d+$/.test(cells[0]);
  if (rows.length > 1 && countRoles(rows[0].cells) > 1 && rows.slice(1).every(isNumbered))
    rows[0].cells.unshift('');
  // Stray marks leave rows that hold nothing.
  return rows.filter((row) => filled(row).length > 0);
}

const isCell = (token?: Token) => token?.kind === 'word' || token?.kind === 'string';
const isLabel = (token: Token | undefined, isValue: IsValue) =>
  token?.kind === 'word' && !isValue(token.text);

/** Resolves the brackets that hold no table: `P(a) =`, `[a] =>`, `int(5)`, `Map(2) {`, `Length (bits)`. */
function simplify(tokens: Token[]): Token[] {
  const simple: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const [last, next] = [simple.at(-1), tokens[index + 1]];
    if (!token.children) {
      // PHP puts a value on the line after its key.
      if (token.kind !== 'break' || last?.text !== '=>') simple.push(token);
      continue;
    }
    const children = simplify(token.children);
    const cells = children.filter(isCell);
    const name = token.isAttached && last?.kind === 'word' ? last : undefined;
    const isSingle = children.length === 1 && cells.length === 1;
    if (name && NUMBER_TYPE.test(name.text) && token.text === '(' && cells.length > 0)
      name.text = cells.map(({ text }) => text).join('/');
    else if (name && (next?.children || (next?.kind === 'joiner' && tokens[index + 2]?.children))) continue;
    else if (name && next?.isAttached && next.kind === 'word') continue;
    else if (isUnit(token, last)) continue;
    else if (!isSingle) simple.push({ ...token, children });
    else if (next?.kind === 'joiner')
      simple[simple.length - (name ? 1 : 0)] = { ...cells[0], isAttached: (name ?? token).isAttached };
    else if (last?.kind === 'word' && !/^[\d.]/.test(cells[0].text)) last.text += `(${cells[0].text})`;
    else simple.push(cells[0]);
  }
  return simple;
}

/** As in `Frequency (in thousands)`. */
function isUnit({ text, children = [] }: Token, last?: Token): boolean {
  const areWords = children.length > 1 && children.every((child) => /^\p{L}+$/u.test(child.text));
  return text === '(' && areWords && roleOf(last?.text ?? '') === 'weight';
}

/** Goes into the brackets that hold everything, past `Counter`, `const weights =` and the like. */
function unwrap(tokens: Token[], isValue: IsValue, isTop: boolean): Token[] {
  const groups = tokens.filter(({ children }) => children?.length);
  if (groups.length !== 1 || tokens.some((token) => isCell(token) && isValue(token.text))) return tokens;
  const before = tokens.slice(0, tokens.indexOf(groups[0]));
  // Outside all brackets, commas make a list, which may be the symbols.
  if (isTop && before.some(({ text }) => text === ',')) return tokens;
  // The name of a bare list may say what it holds.
  const isBare = groups[0].children?.every(
    (token) => token.kind === 'separator' || (isCell(token) && isValue(token.text)),
  );
  if (isBare && before.at(-1)?.kind === 'joiner' && roleOf(before.at(-2)?.text ?? '')) return tokens;
  // A lone entry, as in {'a': (5, '0')} or [('a', 5)], is a row.
  if (!isTop && before.at(-2)?.kind === 'string' && !roleOf(before[before.length - 2].text)) return tokens;
  return unwrap(groups[0].children as Token[], isValue, false);
}

function addRows(tokens: Token[], rows: Row[], isValue: IsValue): void {
  let line: Token[] = [];
  let fields: string | undefined;
  const endLine = () => {
    for (const row of rowsOfLine(line, isValue)) checkRowCount(rows.push(row));
    line = [];
  };
  for (const token of tokens) {
    if (token.kind === 'break') endLine();
    else if (!token.children) line.push(token);
    else {
      // What stands just before the brackets labels them, unless it names their type: Pair("a", 5).
      const isLabelled = line.at(-1)?.kind === 'joiner' && isCell(line.at(-2));
      const isTyped = token.isAttached && isLabel(line.at(-1), isValue);
      const label = isLabelled ? line.splice(-2)[0].text : undefined;
      if (isTyped) line.pop();
      endLine();
      const inner: Row[] = [];
      addRows(token.children, inner, isValue);
      const keys = inner.map(({ cells }) => cells[0]);
      const isRecord = inner.every(({ cells }) => cells.length === 2) && countRoles(keys) >= (label ? 1 : 2);
      if (!isRecord && label === undefined && inner.some(({ cells }) => cells.length > 1)) {
        for (const row of inner) checkRowCount(rows.push(row));
        continue;
      }
      if (isRecord) inner.sort((a, b) => (a.cells[0] < b.cells[0] ? -1 : 1));
      const cells = inner.flatMap((row) => row.cells.slice(isRecord ? 1 : 0));
      const header = inner.map((row) => row.cells[0]);
      if (label !== undefined) {
        cells.unshift(label);
        header.unshift('symbol');
      }
      // The keys of records make the header. Other keys make another, which is then reported as a bad row.
      if (isRecord && fields !== String(header)) rows.push({ line: token.line, cells: header });
      if (isRecord) fields = String(header);
      if (cells.length > 0) checkRowCount(rows.push({ line: token.line, cells }));
    }
  }
  endLine();
}

/** A line is one row, unless it has joiners: then the word before each starts a row. */
function rowsOfLine(line: Token[], isValue: IsValue): Row[] {
  const tokens = joinPhrases(line, isValue);
  const rows: Row[] = [];
  const chained: number[] = [];
  for (const [index, { kind, text, line }] of tokens.entries()) {
    const isJoined = tokens[index + 1]?.kind === 'joiner';
    const isStray = kind === 'joiner' && !isCell(tokens[index - 1]);
    if (kind === 'separator' || (kind === 'joiner' && !isStray)) continue;
    if (isJoined || rows.length === 0) rows.push({ line, cells: [], isPair: isJoined || isStray });
    rows[rows.length - 1].cells.push(isStray && tokens[index + 1]?.isAttached ? '' : text);
    if (isJoined && startsChain(tokens.slice(index, index + 4))) chained.push(rows.length - 1);
  }
  for (const index of chained.reverse()) rows[index].cells.push(...rows[index + 1].cells.slice(1, 2));
  return rows;
}

/** `a = b = 0.2` gives both one value, but in `a= b=0.2` the first has none. */
function startsChain([first, equals, second, next]: Token[]): boolean {
  if (equals.text !== '=' || next?.text !== '=') return false;
  const isEvenlySpaced = [second, next].every(({ isAttached }) => isAttached === equals.isAttached);
  return isEvenlySpaced && [first, second].every(({ text }) => /^\p{L}[\p{L}\p{N}_]*$/u.test(text));
}

/** Makes one word of `new york` before its value, and of `code length`. Drops the `and` before a last item. */
function joinPhrases(line: Token[], isValue: IsValue): Token[] {
  const tokens: Token[] = [];
  for (let start = 0, end = 0; start < line.length; start = end) {
    while (isLabel(line[end], isValue)) end++;
    if (end === start) {
      tokens.push(line[end++]);
      continue;
    }
    const isLast =
      line[start].text === 'and' && start > 0 && line[end]?.kind !== 'joiner' && end >= line.length - 1;
    const isFiller =
      line[start].text === 'and' && start > 0 && (end - start > 1 || (isLast && isValue(line[0].text)));
    const words = line.slice(isFiller ? start + 1 : start, end);
    const startsItem = start === 0 || line[start - 1].kind === 'separator';
    const hasOneValue = isCell(line[end]) && !isCell(line[end + 1]);
    // With a value for each, the words would be symbols.
    const labelsRow =
      start === 0 && line.length > 2 * end && line.slice(end).every(({ text }) => isValue(text));
    const isName = (hasOneValue || labelsRow) && words.every(({ text }) => text.length > 1);
    const isPhrase = startsItem && (line[end]?.kind === 'joiner' || isName);
    for (const [index, word] of words.entries()) {
      const last = tokens[tokens.length - 1];
      if (index > 0 && (isPhrase || (word.text.length > 1 && roleOf(last.text + word.text))))
        last.text += ` ${word.text}`;
      else tokens.push({ ...word });
    }
  }
  return tokens;
}
