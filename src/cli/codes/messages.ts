// --encode and --decode: between a message and a string of digits.
import type { Command } from 'commander';
import { type Counting, splitText } from '../../codes/count-chunks.ts';
import { decodeSteps } from '../../codes/index.ts';
import { arityOf, describeDigits } from '../../codes/judge/codewords.ts';
import { bytesOfName, nameBytes } from '../display/byte-names.ts';
import { showSymbol } from '../display/show.ts';
import type { Code } from './builders.ts';

/** How a message is cut into symbols: as an input is counted, or at white space. */
export type Cutting = Counting | { by: 'space'; blockSize: number };

/** The value of --decode, whose digits may be grouped with white space. */
export function readDecodeFlag(
  { decode, arity = 2 }: { decode?: string; arity?: number },
  command: Command,
): string | undefined {
  const digits = decode?.replace(/\s/g, '').toLowerCase();
  if (digits === undefined || arityOf(digits) <= arity) return digits;
  return command.error(`--decode takes ${describeDigits(arity)}.`);
}

export function splitMessage(message: string, cutting: Cutting): string[] {
  if (cutting.by === 'space') {
    const words = message.match(new RegExp(`\\S+(?:\\s+\\S+){0,${cutting.blockSize - 1}}`, 'g')) ?? [];
    return words.map((block) => block.replace(/\s+/g, ' '));
  }
  if (cutting.by !== 'byte') return splitText(message, cutting);
  return splitText(Buffer.from(message).toString('latin1'), cutting).map(nameBytes);
}

export function joinMessage(symbols: string[], { by }: Cutting): Buffer {
  return by === 'byte'
    ? Buffer.concat(symbols.map(bytesOfName))
    : Buffer.from(symbols.join(by === 'space' ? ' ' : ''));
}

export function encodeSymbols(code: Code, symbols: string[], { blockSize }: Cutting): string {
  const unknown = symbols.findIndex((symbol) => !code.has(symbol));
  if (unknown < 0) return symbols.map((symbol) => code.get(symbol)).join('');
  const advice =
    blockSize > 1 && unknown === symbols.length - 1 ? ` Is it a whole block of ${blockSize}?` : '';
  throw new Error(
    `Symbol ${unknown + 1} of the message, ${showSymbol(symbols[unknown])}, has no codeword.${advice}`,
  );
}

export function decodeDigits(code: Code, digits: string, arity: number): string[] {
  const { steps, fault } = decodeSteps(code, digits, { arity });
  if (!fault) return steps.map(({ symbol }) => symbol);
  const problem = fault.kind === 'cut-off' ? 'The last codeword is cut off' : 'No codeword fits';
  throw new Error(
    `${problem}: it would start at ${arity === 2 ? 'bit' : 'digit'} ${fault.start + 1} of ${digits.length}.`,
  );
}
