// The weights that `code` is given or counts, and the blocks that --block makes of them.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { splitText } from '../../codes/count-chunks.ts';
import { extendSource } from '../../codes/index.ts';
import { readColumns, type Table } from '../../codes/tables/read.ts';
import { bytesOfName } from '../display/byte-names.ts';
import { printError } from '../display/print.ts';
import type { Weights } from './builders.ts';
import {
  countInput,
  fileAmong,
  hintIfTable,
  loadOption,
  loadTable,
  type TableFlags,
  withInput,
} from './input.ts';
import type { Cutting } from './messages.ts';

export const UNITS = { byte: 'byte', char: 'codePoint', word: 'word' } as const;

export interface SourceFlags extends TableFlags {
  text?: string;
  weights?: string;
  by?: keyof typeof UNITS;
  block?: number;
  encode?: string;
  decode?: string;
}

export interface WeightSource extends Table {
  weights: Weights;
  cutting: Cutting;
  /** For an extended source: the weights of its blocks of each shorter length, from 1. */
  shorter?: Weights[];
}

/** A table's messages are cut into characters, or at white space if some symbol is longer. */
export function cuttingOf(symbols: Iterable<string>, { by, block: blockSize = 1 }: SourceFlags): Cutting {
  if (by) return { by: UNITS[by], blockSize };
  return { by: [...symbols].every((symbol) => /^.$/su.test(symbol)) ? 'codePoint' : 'space', blockSize };
}

/** Whether the symbols could have been counted in blocks, of which one may be shorter. */
function areBlocks(weights: Weights, { by = 'char', block = 1 }: SourceFlags): boolean {
  const sizeOf = (symbol: string): number =>
    by === 'byte' ? bytesOfName(symbol).length : splitText(symbol, { by: UNITS[by], blockSize: 1 }).length;
  const others = [...weights.keys()].map(sizeOf).filter((size) => size !== block);
  return others.length < Math.min(2, weights.size) && others.every((size) => size < block);
}

function extend(weights: Weights, length: number): Weights {
  try {
    return extendSource(weights, length);
  } catch (error) {
    throw error instanceof RangeError ? new Error(`--block ${length} is too much: ${error.message}.`) : error;
  }
}

function fromTable(table: Table & { weights: Weights }, flags: SourceFlags): WeightSource {
  const { weights } = table;
  const { by, block = 1 } = flags;
  const hasMessage = (flags.encode ?? flags.decode) !== undefined;
  if (block === 1) return { ...table, cutting: cuttingOf(weights.keys(), flags) };
  if ((by || hasMessage) && areBlocks(weights, flags)) {
    if (!hasMessage)
      printError(`The symbols are blocks of ${block} already. To make blocks of them, leave out --by.`);
    return { ...table, cutting: { by: UNITS[by ?? 'char'], blockSize: block } };
  }
  if (by)
    throw new Error(
      `--by is for a table that was counted, but these symbols are not blocks of ${block}. Leave it out.`,
    );
  const blocks = extend(weights, block);
  const shorter = Array.from({ length: block - 1 }, (_, index) => extend(weights, index + 1));
  return { ...table, weights: blocks, shorter, cutting: cuttingOf(shorter[0].keys(), flags) };
}

export async function gatherWeights(
  args: string[],
  flags: SourceFlags,
  command: Command,
): Promise<WeightSource> {
  const countingBy = (unit: keyof typeof UNITS) => ({
    by: UNITS[flags.by ?? unit],
    blockSize: flags.block ?? 1,
  });
  const path = (flags.text ?? flags.weights) === undefined ? fileAmong(args, command) : undefined;
  if (flags.text === undefined && path === undefined) {
    const read = readColumns('weight');
    return fromTable(
      await (flags.weights === undefined
        ? loadTable(args, flags, read)
        : loadOption(flags.weights, flags, read)),
      flags,
    );
  }
  if (flags.layout || (flags.encoding && path !== undefined))
    command.error(
      `${flags.layout ? '--layout' : '--encoding'} is for a table, which is given with --weights.`,
    );
  const cutting = countingBy(path === undefined ? 'char' : 'byte');
  if (path === undefined)
    return { weights: await countInput([Buffer.from(flags.text ?? '')], cutting), cutting };
  if (/^[^./\\]{2,}$/.test(path) && !existsSync(path))
    throw new Error(
      `${path}: Cannot read: no such file or directory. To count this text itself, use --text.`,
    );
  const weights = await withInput(path, (source) => countInput(source, cutting));
  await hintIfTable(path);
  return { weights, cutting };
}
