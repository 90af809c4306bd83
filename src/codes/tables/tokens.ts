// Cuts running text into words, the marks between them, and groups in brackets.
import { faultAt, quote, type Settings } from './entry.ts';
import { typedSymbol } from './escapes.ts';
import { checkCellTotal } from './limits.ts';

export interface Token {
  /** A joiner ties a symbol to its value, a separator ends an item, and a break ends a line. */
  kind: 'word' | 'string' | 'joiner' | 'separator' | 'break' | 'group';
  text: string;
  line: number;
  /** No space comes before it. */
  isAttached: boolean;
  children?: Token[];
}

const MAX_DEPTH = 32;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '⟨': '⟩' };

// Every look ahead is bounded, which keeps the time linear.
const JOINER = '(?:=>|:=|-{1,2}>|[=:：＝→⇒↦⟶]|(?<=[a-zA-Z])[–—])';
const VALUE_START = String.raw` {0,40}['"‘“]?(?:[\d¼-¾⅐-⅞]|[.-][\d.-]|[.-](?:\s|$))`;
const QUOTES = [
  ['"', '"'],
  ["'", "'"],
  ['“„”', '”“'],
  ['‘‚’', '’‘'],
  ['«', '»'],
  ['`', '`'],
];
const QUOTED = QUOTES.map(([open, close]) => String.raw`[${open}](?:\\.|[^\\\n${close}]){0,999}[${close}]`);
const anyOf = (...patterns: string[]) => `(?:${patterns.join('|')})`;
const WORD_PART = anyOf(
  // Type arguments and scopes: map<char, int>, std::map.
  String.raw`<[\w :,'<]{1,60}>|::(?=\w)`,
  // Spaces within a number: 3 / 5, 40 %, and thin ones between thousands.
  String.raw`(?<=\d)(?: ?/ ?(?=\d)| %|[\u2009\u202f](?=\d{3}))`,
  String.raw`(?!${JOINER})[^\s,;，；、()[\]{}⟨⟩]`,
);
const PATTERNS = {
  break: '\n',
  string: String.raw`${anyOf(...QUOTED)}(?![\p{L}\d])`,
  joiner: anyOf(
    JOINER,
    // A dash between spaces, unless it is Morse.
    String.raw`(?<=[^\s.-] )[-–—](?= \.?\d)`,
    // Kotlin's "a" to 5.
    `(?<=['"] )to(?= )`,
  ),
  separator: '[,;，；、]',
  open: '[([{⟨]',
  close: String.raw`[)\]}⟩]`,
  word: `${WORD_PART}{1,9999}`,
};
const TOKEN = new RegExp(
  Object.values(PATTERNS)
    .map((pattern) => `(${pattern})`)
    .join('|'),
  'uy',
);
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const STRING = new RegExp(PATTERNS.string, 'uy');
const SPACE = /[^\S\n]*/y;
const MARK = String.raw`[^\s\p{L}\d]`;
const NUMBERS_TO_LINE_END = String.raw`(?:[ \t]{1,40}[\d.,/%]{0,40}[\d%]){1,3} {0,40}(?:\n|$)`;
/** Punctuation where a symbol is due, and a value follows. */
const MARK_AS_SYMBOL = new RegExp(
  anyOf(
    // ,=5
    `${MARK}(?=${JOINER}${VALUE_START})`,
    // : = 5
    `[=:'"](?= ${JOINER}${VALUE_START})`,
    // A whole line: ( 5
    String.raw`(?<=^|\n)${MARK}(?=(?:(?<=\n.) {1,40}${JOINER})?${NUMBERS_TO_LINE_END})`,
  ),
  'uy',
);
/** A number with commas that could be its decimal mark, or group its thousands. */
const COMMA_NUMBER = new RegExp(
  String.raw`(?:[1-9]\d{0,2}(?:,\d{3}){1,9}(?:\.\d+)?|(?<!\d,)\d{1,99},\d{1,99}(?:e-?\d+)?)(?: ?%)?(?![\d/]|\.\d|,\d| ?${JOINER})`,
  'iy',
);
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', 0: '\0' };

export function tokenize(text: string, decimal: Settings['decimal']): Token[] {
  const open: Token[] = [{ kind: 'group', text: '', line: 1, isAttached: false, children: [] }];
  let [at, line, count] = [0, 1, 0];
  const match = (pattern: RegExp) => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  // In brackets a comma separates, as in {0,10,11}, unless something else plainly does.
  const hasDecimalCommas = decimal === 'comma' || /\d; ?\d|\b0,\d{1,99},? 0,\d/.test(text);

  for (;;) {
    const space = match(SPACE)?.[0] ?? '';
    at += space.length;
    if (at === text.length) break;
    checkCellTotal(++count);
    const group = open[open.length - 1];
    const tokens = group.children as Token[];
    const add = (kind: Token['kind'], text: string) =>
      tokens.push({ kind, text, line, isAttached: space === '' });
    const isDue = isSymbolDue(tokens);

    const mayHoldComma = open.length === 1 || hasDecimalCommas || tokens.at(-1)?.kind === 'joiner';
    const word = (isDue && !match(STRING) && match(MARK_AS_SYMBOL)) || (mayHoldComma && match(COMMA_NUMBER));
    const [written, ...captures] = word || (match(TOKEN) as RegExpExecArray);
    const kind = word ? 'word' : KINDS[captures.indexOf(written)];
    at += written.length;

    if (kind === 'open') {
      add('group', written);
      tokens[tokens.length - 1].children = [];
      if (open.push(tokens[tokens.length - 1]) > MAX_DEPTH)
        throw faultAt(line, 'the brackets are nested too deeply.');
    } else if (kind === 'close') {
      if (CLOSERS[group.text] !== written) throw unpaired(line, written);
      open.pop();
    } else if (kind === 'string') add(kind, typedSymbol(unescapeString(written.slice(1, -1))));
    else if (kind === 'word') add(kind, typedSymbol(written));
    // Ruby's :a is a symbol.
    else if (written === ':' && isDue && open.length > 1 && /\p{L}/u.test(text[at] ?? '')) continue;
    else {
      // In `a=1  =2` the space is a symbol, but not in `a = b = 2`.
      if (kind === 'joiner' && isDue && space !== '' && !/^\p{L}/u.test(tokens.at(-1)?.text ?? ''))
        add('string', ' ');
      add(kind, written);
      if (kind === 'break') line++;
    }
  }
  const innermost = open[open.length - 1];
  if (open.length > 1) throw unpaired(innermost.line, innermost.text);
  return innermost.children as Token[];
}

/** At the start of an item, or after a whole pair. */
function isSymbolDue(tokens: Token[]): boolean {
  const last = tokens.at(-1)?.kind ?? 'break';
  return last === 'break' || last === 'separator' || (last !== 'joiner' && tokens.at(-2)?.kind === 'joiner');
}

function unescapeString(text: string): string {
  return text.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(.))/gi,
    (_, byte, unit, point, character) =>
      character
        ? (ESCAPES[character] ?? character)
        : String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16)),
  );
}

function unpaired(line: number, bracket: string): Error {
  return faultAt(line, `the bracket ${quote(bracket)} has no partner. If it is a symbol, put it in quotes.`);
}
