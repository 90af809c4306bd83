// Counts the symbols of an input a chunk at a time, so memory goes with the alphabet, not with the input.
import { HuffkitError } from '../core/errors.ts';
import { countSymbols, type SymbolOptions, splitSymbols, utf8Reader } from './symbols.ts';

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
export type Counting = Required<SymbolOptions>;

// Past these limits the table of counts would itself fill the memory.
const MAX_SYMBOLS = 2_000_000;
const MAX_SYMBOL_LENGTH = 2 ** 20;
const MAX_ALPHABET_LENGTH = 2 ** 26;

/** The next chunk can change this many symbols: "don" and "'" may turn out to start "don't". */
const UNSETTLED = 2;

/** How many bytes can safely be the arguments of one call. */
const MAX_ARGUMENTS = 2 ** 13;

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
      throw new HuffkitError('OUTPUT_LIMIT', 0, 'There are too many different symbols.');
    }
  }
  const decode = counting.by === 'byte' ? asLatin1 : utf8Reader('Not UTF-8 text.');
  let rest = '';
  for await (const chunk of chunks) {
    if (counting.by === 'byte' && counting.blockSize === 1) {
      for (const [byte, count] of countSymbols(chunk)) add(String.fromCharCode(byte as number), count);
      continue;
    }
    const symbols = splitText(rest + decode(chunk, false), counting);
    rest = symbols.splice(-UNSETTLED).join('');
    if (rest.length > UNSETTLED * MAX_SYMBOL_LENGTH) {
      throw new HuffkitError('OUTPUT_LIMIT', 0, 'A symbol is over a million characters long.');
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

/** TextDecoder would not do: its "latin1" is Windows-1252. */
function asLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + MAX_ARGUMENTS));
  }
  return text;
}
