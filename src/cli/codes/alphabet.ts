// How a message is cut into symbols, and put together again.
import { bytesOfName, nameBytes } from '../display/byte-names.ts';
import { type Counting, splitText } from './counting.ts';

export interface Alphabet {
  split(message: string): string[];
  join(symbols: string[]): Buffer;
}

export function countedAlphabet(counting: Counting): Alphabet {
  if (counting.by === 'byte') {
    return {
      split: (message) => splitText(Buffer.from(message).toString('latin1'), counting).map(nameBytes),
      join: (symbols) => Buffer.concat(symbols.map(bytesOfName)),
    };
  }
  return {
    split: (message) => splitText(message, counting),
    join: (symbols) => Buffer.from(symbols.join('')),
  };
}

/** Single characters follow each other directly. Longer symbols have white space between them. */
export function tableAlphabet(symbols: string[]): Alphabet {
  if (symbols.every((symbol) => /^.$/su.test(symbol))) return countedAlphabet({ by: 'char', block: 1 });
  return {
    split: (message) => message.match(/\S+/g) ?? [],
    join: (decoded) => Buffer.from(decoded.join(' ')),
  };
}
