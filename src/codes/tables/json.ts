// The shapes that a table takes in JSON.
import { readCodeJSON } from '../prefix/code-json.ts';
import { type Columns, findColumns } from './column-names.ts';
import { type Entry, fault, faultAt, quote, type Wanted, type Warn } from './entry.ts';
import { type JsonNode, readJsonTree } from './json-tree.ts';

/** Keys under which an object may hold the table. */
const WRAPPERS: Record<Wanted, string[]> = {
  weight: ['symbols', 'weights'],
  codeword: ['symbols', 'codewords'],
};

/** A bracket may also be the first symbol of a CSV file: `[,5`, `{<tab>5`, `[PAD],5`. */
export function looksLikeJson(text: string): boolean {
  return (
    /^\s*[[{]/.test(text) && !/^\s*(?:[[{] *[,;]|[[{]\t[\d.]+\s|[[{][^\r\n,"]*[\]}][,;\t] *\S)/.test(text)
  );
}

export function readJsonEntries(text: string, wanted: Wanted, warn: Warn): Entry[] {
  const root = readJsonTree(text);
  if (root.children.some(({ key, text }) => key === 'format' && text === 'huffkit-prefix-code')) {
    // For its checks of the version and the shape.
    readCodeJSON(text, () => undefined);
    if (wanted === 'weight')
      throw fault('This is a stored code, which has no weights. Give a table of weights.');
  }
  const wrappers = root.children.filter(
    ({ key = '', kind }) => WRAPPERS[wanted].includes(key) && (kind === 'array' || kind === 'object'),
  );
  if (wrappers.length > 1 && wrappers[0].key === wrappers[1].key) throw repeatedKey(wrappers[1]);
  const table = wrappers[0] ?? root;
  if (wrappers.length > 1 && table.children.some(isScalar)) {
    throw faultAt(table.line, `the symbols and their ${wanted}s are in separate lists. Write them as pairs.`);
  }
  const layouts = new Map<string, Columns>();

  return table.children.map((node, index) => {
    if (node.kind === 'object') return readRecord(node, wanted, layouts, warn);
    if (node.kind !== 'array') return toEntry(node.line, node.key ?? String(index), { [wanted]: node });
    if (node.key !== undefined || node.children.length !== 2) {
      throw faultAt(
        node.line,
        `a list of ${node.children.length} stands where a symbol and its ${wanted} should. Write {"a": ...} or [["a", ...]].`,
      );
    }
    return toEntry(node.line, readSymbol(node.children[0]), { [wanted]: node.children[1] });
  });
}

/** `layouts` remembers the columns of each list of keys, which most records share. */
function readRecord(record: JsonNode, wanted: Wanted, layouts: Map<string, Columns>, warn: Warn): Entry {
  const { line, key, children } = record;
  const keys = children.map((child) => child.key ?? '');
  const layout = JSON.stringify(keys);
  let columns = layouts.get(layout);
  if (!columns) {
    const seen = new Set<string | undefined>();
    for (const child of children) {
      if (seen.has(child.key)) throw repeatedKey(child);
      seen.add(child.key);
    }
    columns = findColumns(keys, warn);
    layouts.set(layout, columns);
  }
  const field = (index?: number) => (index === undefined ? undefined : children[index]);
  const symbolNode = field(columns.symbol);
  const symbol = symbolNode ? readSymbol(symbolNode) : key;
  if (symbol === undefined || columns[wanted] === undefined) {
    throw faultAt(line, `a record has the keys ${quote(keys.join(', '))}. Give it "symbol" and "${wanted}".`);
  }
  return toEntry(line, symbol, {
    weight: field(columns.weight),
    codeword: field(columns.codeword),
    length: field(columns.length),
  });
}

function toEntry(
  place: number,
  symbol: string,
  { weight, codeword, length }: Record<string, JsonNode | undefined>,
): Entry {
  const isNumber = weight?.kind === 'literal' && /^\d/.test(weight.text);
  return {
    place,
    symbol,
    weight: isNumber ? Number(weight.text) : textOf(weight),
    codeword: textOf(codeword),
    length: textOf(length),
  };
}

function textOf(node: JsonNode | undefined): string | undefined {
  return node?.kind === 'literal' && node.text === 'null' ? undefined : node?.text;
}

function readSymbol(node: JsonNode): string {
  if (!isScalar(node)) throw faultAt(node.line, `${node.text} is not a symbol. Use a string or a number.`);
  return node.text;
}

function isScalar({ kind }: JsonNode): boolean {
  return kind === 'string' || kind === 'literal';
}

function repeatedKey({ line, key = '' }: JsonNode): Error {
  return faultAt(line, `the key ${quote(key)} is repeated. Keep one.`);
}
