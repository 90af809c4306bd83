// Tables given as arguments: a=45 b=13, or a=0 b=10.
import { bySymbol } from './by-symbol.ts';
import { readCodewords } from './codewords.ts';
import { type Entry, faultAt, type Wanted } from './entry.ts';
import { unescapeSymbol } from './escapes.ts';
import type { TableOptions } from './read.ts';
import { readWeights } from './weights.ts';

export function readWeightPairs(args: string[], options: Partial<TableOptions> = {}): Map<string, number> {
  const entries = args.map((arg) => splitPair(arg, 'weight'));
  return bySymbol(entries, readWeights(entries, options.decimal, 'point'));
}

export function readCodePairs(args: string[]): Map<string, string> {
  const entries = args.map((arg) => splitPair(arg, 'codeword'));
  return bySymbol(entries, readCodewords(entries));
}

function splitPair(arg: string, wanted: Wanted): Entry {
  // No value holds an equals sign, so the symbol may.
  const at = arg.lastIndexOf('=');
  if (at < 1)
    throw faultAt(arg, `this is not a symbol and its ${wanted}. Write it like a=10, or ' =10' for a space.`);
  return { place: arg, symbol: unescapeSymbol(arg.slice(0, at)), [wanted]: arg.slice(at + 1) };
}
