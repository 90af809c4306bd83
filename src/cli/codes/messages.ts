// --encode and --decode: between a message and a string of 0 and 1.
import { InvalidArgumentError } from 'commander';
import { HuffkitError, type PrefixCode } from '../../codes/index.ts';
import { showSymbol } from '../display/show.ts';

/** Bits may be grouped with white space. */
export function parseBits(text: string): string {
  const bits = text.replace(/\s/g, '');
  if (/^([01]*|[.-]*)$/.test(bits)) return bits;
  throw new InvalidArgumentError('Give 0 and 1, or dots and dashes.');
}

export function asBinary(bits: string): string {
  return bits.replaceAll('.', '0').replaceAll('-', '1');
}

export function encodeSymbols(code: PrefixCode<string>, symbols: string[]): string {
  const unknown = symbols.findIndex((symbol) => !code.has(symbol));
  if (unknown < 0) return symbols.map((symbol) => code.codeword(symbol)).join('');
  throw new Error(`Symbol ${unknown + 1} of the message, ${showSymbol(symbols[unknown])}, has no codeword.`);
}

export function decodeBits(code: PrefixCode<string>, bits: string): string[] {
  const octets = asBinary(bits).match(/.{1,8}/g) ?? [];
  const bytes = Uint8Array.from(octets, (octet) => Number.parseInt(octet.padEnd(8, '0'), 2));
  try {
    return code.decode({ bytes, bitLength: bits.length });
  } catch (error) {
    if (!(error instanceof HuffkitError)) throw error;
    // The library's advice is about packed bytes, which the user never sees.
    const fault = error.code === 'TRUNCATED' ? 'The last codeword is cut off' : 'No codeword fits';
    throw new Error(`${fault}: it would start at bit ${error.offset + 1} of ${bits.length}.`);
  }
}
