// JSON with what JSON.parse forgets: lines, the order of numeric keys, and repeated keys.
import { checkCellCount, checkRowCount } from './limits.ts';

export interface JsonNode {
  line: number;
  /** Its name in the object that holds it. */
  key?: string;
  kind: 'object' | 'array' | 'string' | 'literal';
  /** A string's value, or a number, true, false or null as it is written. */
  text: string;
  children: JsonNode[];
}

const NO_CHILDREN: JsonNode[] = [];

/** Nothing, unless `text` is a JSON object or array. */
export function readJsonTree(text: string): JsonNode | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  checkCellCount(text, ',[{');
  if (!isJson(text)) return undefined;
  // The text is valid JSON, so its tokens need only be told apart.
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|\r\n?|[\n[\]{}]|[^\s,:[\]{}]+/g;
  const open: JsonNode[] = [{ line: 1, kind: 'array', text: '', children: [] }];
  let line = 1;
  let key: string | undefined;
  for (const [token] of text.matchAll(tokens)) {
    const parent = open[open.length - 1];
    if (token[0] === '\r' || token === '\n') line++;
    else if (token === ']' || token === '}') open.pop();
    else if (parent.kind === 'object' && key === undefined) key = unquote(token);
    else {
      const node = createNode(token, line, key);
      checkRowCount(parent.children.push(node));
      if (node.children !== NO_CHILDREN) open.push(node);
      key = undefined;
    }
  }
  return open[0].children[0];
}

function createNode(token: string, line: number, key: string | undefined): JsonNode {
  if (token === '{') return { line, key, kind: 'object', text: '{...}', children: [] };
  if (token === '[') return { line, key, kind: 'array', text: '[...]', children: [] };
  if (token[0] === '"') return { line, key, kind: 'string', text: unquote(token), children: NO_CHILDREN };
  return { line, key, kind: 'literal', text: token, children: NO_CHILDREN };
}

function unquote(token: string): string {
  return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
