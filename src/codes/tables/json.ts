// The shapes that a table takes in JSON.
import { readCodeJSON } from '../prefix/code-json.ts';
import { type Columns, describeUnused, findColumns, roleOf } from './column-names.ts';
import { type Entry, fault, faultAt, type IsValue, quote, type Wanted, type Warn } from './entry.ts';
import { type JsonNode, readJsonTree } from './json-tree.ts';
import { isNumber } from './weights.ts';

/** Keys under which an object may hold the table. */
const WRAPPERS: Record<Wanted, string[]> = {
  weight: ['symbols', 'weights'],
  codeword: ['symbols', 'codewords'],
  length: ['symbols', 'lengths'],
};

/** Nothing, unless `text` is JSON that says which are the symbols. Other lists of lists have a layout to be found. */
export function readJsonEntries(
  text: string,
  wanted: Wanted,
  isValue: IsValue,
  warn: Warn,
): Entry[] | undefined {
  const root = readJsonTree(text);
  if (!root) return undefined;
  if (root.children.some(({ key, text }) => key === 'format' && text === 'huffkit-prefix-code')) {
    // For its checks of the version and the shape.
    readCodeJSON(text, () => undefined);
    if (wanted !== 'codeword')
      throw fault(`This is a stored code, which lists no ${wanted}s. Give a table of ${wanted}s.`);
  }
  const wrappers = root.children.filter(
    ({ key = '', kind }) => WRAPPERS[wanted].includes(key) && (kind === 'array' || kind === 'object'),
  );
  if (wrappers.length > 1 && wrappers[0].key === wrappers[1].key) throw repeatedKey(wrappers[1]);
  const table = wrappers[0] ?? root;
  if (wrappers.length > 1 && table.children.some(isScalar)) return undefined;
  const isPair = ({ key, children }: JsonNode) => key === undefined && children.length === 2;
  const lists = table.children.filter(({ kind }) => kind === 'array');
  if (lists.length > 0 && !lists.some((list) => isPair(list) && isValue(list.children[1].text)))
    return undefined;
  for (const { key = '', kind } of root.children) {
    if (table !== root && key !== table.key && kind !== 'literal' && roleOf(key))
      warn(`The key ${quote(key)} was left unused.`);
  }
  const layouts = new Map<string, Columns>();

  return table.children.map((node, index) => {
    if (node.kind === 'object') return readRecord(node, wanted, layouts, warn);
    if (node.kind !== 'array') return toEntry(node.line, node.key ?? String(index), { [wanted]: node });
    if (!isPair(node)) {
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
    const used = Object.values(columns);
    for (const [index, { text }] of children.entries()) {
      if (layouts.size === 0 && !used.includes(index) && isNumber(text))
        warn(describeUnused(keys[index], wanted));
    }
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
  const isLiteral = weight?.kind === 'literal' && /^\d/.test(weight.text);
  return {
    place,
    symbol,
    weight: isLiteral ? Number(weight.text) : textOf(weight),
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
