// --encode and --decode: between a message and a string of 0 and 1.
import { InvalidArgumentError } from 'commander';
import { type Counting, splitText } from '../../codes/count-chunks.ts';
import { HuffkitError, type PrefixCode } from '../../codes/index.ts';
import { isBits, toBinary } from '../../codes/judge/codewords.ts';
import { bytesOfName, nameBytes } from '../display/byte-names.ts';
import { showSymbol } from '../display/show.ts';

/** Bits may be grouped with white space. */
export function parseBits(text: string): string {
  const bits = text.replace(/\s/g, '');
  if (isBits(bits)) return bits;
  throw new InvalidArgumentError('Give 0 and 1, or dots and dashes.');
}

/** A message is cut as its input was counted. With no `counting`, white space parts the symbols. */
export function splitMessage(message: string, counting?: Counting): string[] {
  if (!counting) return message.match(/\S+/g) ?? [];
  if (counting.by !== 'byte') return splitText(message, counting);
  return splitText(Buffer.from(message).toString('latin1'), counting).map(nameBytes);
}

export function joinMessage(symbols: string[], counting?: Counting): Buffer {
  if (counting?.by === 'byte') return Buffer.concat(symbols.map(bytesOfName));
  return Buffer.from(symbols.join(counting ? '' : ' '));
}

export function encodeSymbols(code: PrefixCode<string>, symbols: string[]): string {
  const unknown = symbols.findIndex((symbol) => !code.has(symbol));
  if (unknown < 0) return symbols.map((symbol) => code.codeword(symbol)).join('');
  throw new Error(`Symbol ${unknown + 1} of the message, ${showSymbol(symbols[unknown])}, has no codeword.`);
}

export function decodeBits(code: PrefixCode<string>, bits: string): string[] {
  const octets = toBinary(bits).match(/.{1,8}/g) ?? [];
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
