// Counts the symbols of an input a chunk at a time, so memory goes with the alphabet, not with the input.
import { dataError } from '../core/errors.ts';
import { fromCharCodes, LOSSLESS, refusingBadBytes } from './decode-bytes.ts';
import { countSymbols, type SymbolOptions, splitSymbols } from './symbols.ts';

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
export type Counting = Required<SymbolOptions>;

// Past these limits the table of counts would itself fill the memory.
const MAX_SYMBOLS = 2_000_000;
const MAX_SYMBOL_LENGTH = 2 ** 20;
const MAX_ALPHABET_LENGTH = 2 ** 26;

/** The next chunk can change this many symbols: "don" and "'" may turn out to start "don't". */
const UNSETTLED = 2;

/**
 * Counts in order of first appearance. Counted by byte, a symbol has one character for each byte.
 *
 * @throws {HuffkitError} `FORMAT` if text is not UTF-8, or `OUTPUT_LIMIT`.
 */
export async function countChunks(chunks: Chunks, counting: Counting): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  let alphabetLength = 0;
  function add(symbol: string, times = 1): void {
    const count = counts.get(symbol);
    // A slice of a string would keep its whole chunk alive, so a new symbol is copied.
    counts.set(count ? symbol : ` ${symbol}`.slice(1), (count ?? 0) + times);
    if (!count) alphabetLength += symbol.length;
    if (counts.size > MAX_SYMBOLS || alphabetLength > MAX_ALPHABET_LENGTH) {
      throw dataError('OUTPUT_LIMIT', 'symbol_limit', 0, 'There are too many different symbols.');
    }
  }
  const decode = counting.by === 'byte' ? fromCharCodes : utf8Reader();
  let rest = '';
  for await (const chunk of chunks) {
    if (counting.by === 'byte' && counting.blockSize === 1) {
      for (const [byte, count] of countSymbols(chunk)) add(String.fromCharCode(byte as number), count);
      continue;
    }
    const symbols = splitText(rest + decode(chunk, false), counting);
    rest = symbols.splice(-UNSETTLED).join('');
    if (rest.length > UNSETTLED * MAX_SYMBOL_LENGTH) {
      throw dataError('OUTPUT_LIMIT', 'symbol_limit', 0, 'A symbol is over a million characters long.');
    }
    for (const symbol of symbols) add(symbol);
  }
  for (const symbol of splitText(rest + decode(new Uint8Array(), true), counting)) add(symbol);
  return counts;
}

/** To split by byte, `text` has one character for each byte. */
export function splitText(text: string, { by, blockSize }: Counting): string[] {
  return splitSymbols(text, { by: by === 'byte' ? 'codePoint' : by, blockSize }) as string[];
}

function utf8Reader(): (chunk: Uint8Array, isLast: boolean) => string {
  const decoder = new TextDecoder('utf-8', LOSSLESS);
  return (chunk, isLast) =>
    refusingBadBytes('Not UTF-8 text.', () => decoder.decode(chunk, { stream: !isLast }));
}
