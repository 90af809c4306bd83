// Counts the symbols of an input a chunk at a time, so memory goes with the alphabet, not with the input.
import { countSymbols, splitSymbols } from '../../codes/index.ts';
import { nameBytes } from '../display/byte-names.ts';

export const UNITS = ['byte', 'char', 'word'] as const;

export interface Counting {
  by: (typeof UNITS)[number];
  block: number;
}

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
type Counts = Map<string, number>;

// Past these limits the table of counts would itself fill the memory.
const MAX_SYMBOLS = 2_000_000;
const MAX_SYMBOL_LENGTH = 2 ** 20;
const MAX_ALPHABET_LENGTH = 2 ** 26;

/** The next chunk can change this many symbols: "don" and "'" may turn out to start "don't". */
const UNSETTLED = 2;

/** The most frequent symbol comes first. */
export async function countChunks(chunks: Chunks, counting: Counting): Promise<Counts> {
  const isSingleBytes = counting.by === 'byte' && counting.block === 1;
  const counts = await (isSingleBytes ? countBytes(chunks) : countText(chunks, counting));
  const sorted = [...counts].sort((a, b) => b[1] - a[1]);
  return new Map(counting.by === 'byte' ? sorted.map(([bytes, count]) => [nameBytes(bytes), count]) : sorted);
}

/** To count by byte, `text` has one character for each byte. */
export function splitText(text: string, { by, block }: Counting): string[] {
  return splitSymbols(text, { by: by === 'word' ? 'word' : 'codePoint', blockSize: block }) as string[];
}

async function countBytes(chunks: Chunks): Promise<Counts> {
  const counts: Counts = new Map();
  for await (const chunk of chunks) {
    for (const [byte, count] of countSymbols(chunk, { by: 'byte' })) {
      const symbol = String.fromCharCode(byte as number);
      counts.set(symbol, (counts.get(symbol) ?? 0) + count);
    }
  }
  return counts;
}

async function countText(chunks: Chunks, counting: Counting): Promise<Counts> {
  const counts: Counts = new Map();
  let alphabetLength = 0;
  function add(symbol: string): void {
    const count = counts.get(symbol);
    // A slice of a string would keep its whole chunk alive, so a new symbol is copied.
    counts.set(count ? symbol : Buffer.from(symbol).toString(), (count ?? 0) + 1);
    if (!count) alphabetLength += symbol.length;
    if (counts.size > MAX_SYMBOLS || alphabetLength > MAX_ALPHABET_LENGTH) {
      throw new Error('There are too many different symbols. Use a smaller --block, or --by byte.');
    }
  }
  let rest = '';
  for await (const text of counting.by === 'byte' ? asLatin1(chunks) : asUtf8(chunks)) {
    const symbols = splitText(rest + text, counting);
    rest = symbols.splice(-UNSETTLED).join('');
    if (rest.length > UNSETTLED * MAX_SYMBOL_LENGTH) {
      throw new Error('A symbol is over a million characters long. Use a smaller --block, or --by byte.');
    }
    symbols.forEach(add);
  }
  splitText(rest, counting).forEach(add);
  return counts;
}

async function* asLatin1(chunks: Chunks): AsyncIterable<string> {
  for await (const chunk of chunks) yield Buffer.from(chunk).toString('latin1');
}

async function* asUtf8(chunks: Chunks): AsyncIterable<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  function decode(chunk?: Uint8Array): string {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new Error('Not UTF-8 text. Use --by byte.');
    }
  }
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}
