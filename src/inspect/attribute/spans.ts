// A source map counts lines and UTF-16 units; costs are by the byte. This finds the bytes of each mapping.
import { decoderStep } from '../utf8.ts';
import type { DecodedMap } from './source-map.ts';
import { endOfCode, isWasm } from './wasm.ts';

/** The source of bytes that no mapping covers. */
export const UNMAPPED = -1;

/** Span i comes from `sources[i]`, and runs from `starts[i]` to the next start or the end of the content. */
export interface Spans {
  starts: number[];
  sources: number[];
  /** How many mappings lie past the end of their line or of the content. */
  outside: number;
  /** How many lie within a word, which is rare unless the map is of another file. */
  midWord: number;
}

const LF = 0x0a;
const CR = 0x0d;
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/\w/.test(String.fromCharCode(byte))),
);

/** The length of the line break at `at`, or 0. */
type LineBreak = (bytes: Uint8Array, at: number) => number;

const lineFeed: LineBreak = (bytes, at) => (bytes[at] === LF ? 1 : 0);

/** LF, CR, CRLF, U+2028 or U+2029. */
const lineTerminator: LineBreak = (bytes, at) => {
  if (bytes[at] === CR) return bytes[at + 1] === LF ? 2 : 1;
  if (bytes[at] === 0xe2) return bytes[at + 1] === 0x80 && (bytes[at + 2] | 1) === 0xa9 ? 3 : 0;
  return lineFeed(bytes, at);
};

function layOut(content: Uint8Array, lines: DecodedMap['lines'], lineBreak: LineBreak): Spans {
  const spans: Spans = { starts: [0], sources: [UNMAPPED], outside: 0, midWord: 0 };
  const hasBom = content[0] === 0xef && content[1] === 0xbb && content[2] === 0xbf;
  let at = hasBom ? 3 : 0;
  const inLine = () => at < content.length && lineBreak(content, at) === 0;
  function begin(source: number): void {
    if (spans.sources.at(-1) === source) return;
    spans.starts.push(at);
    spans.sources.push(source);
  }

  for (const line of lines) {
    let column = 0;
    for (const [index, [target, source = UNMAPPED]] of line.entries()) {
      while (column < target && inLine()) {
        const length = decoderStep(content, at);
        at += length;
        column += length === 4 ? 2 : 1;
      }
      if (column < target || (at === content.length && target === 0 && source !== UNMAPPED)) {
        spans.outside++;
        continue;
      }
      // Some tools map every character, and so are always within words.
      const isAlone = index === 0 || line[index - 1][0] < target - 1;
      if (isAlone && WORD_BYTES[content[at - 1]] && WORD_BYTES[content[at]]) spans.midWord++;
      begin(source);
    }
    while (inLine()) at++;
    at += lineBreak(content, at);
    begin(UNMAPPED);
  }
  return spans;
}

/** A WebAssembly module is one line, whose columns are bytes. Only its code is mapped. */
function layOutWasm(content: Uint8Array, [line = [], ...others]: DecodedMap['lines']): Spans {
  const inside = line.filter(([column]) => column <= content.length);
  const last = inside.at(-1)?.[0] ?? 0;
  const end = Math.min(Math.max(last, endOfCode(content) ?? Infinity), content.length);
  return {
    starts: [0, ...inside.map(([column]) => column), end],
    sources: [UNMAPPED, ...inside.map(([, source = UNMAPPED]) => source), UNMAPPED],
    outside: others.reduce((count, { length }) => count + length, line.length - inside.length),
    midWord: 0,
  };
}

/** Most tools end a line where JavaScript does, but some only at LF. The reading that fits better is taken. */
export function findSpans(content: Uint8Array, lines: DecodedMap['lines']): Spans {
  if (isWasm(content)) return layOutWasm(content, lines);
  const strays = ({ outside, midWord }: Spans) => outside + midWord;
  const standard = layOut(content, lines, lineTerminator);
  if (strays(standard) === 0) return standard;
  const other = layOut(content, lines, lineFeed);
  return strays(other) < strays(standard) ? other : standard;
}
