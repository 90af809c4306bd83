// Where the tables of `code` and `check` come from.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { Source } from '../../node/source.ts';
import { describeFailure } from '../failure.ts';
import { readWhole, STANDARD_STREAM } from '../inputs.ts';
import { printError } from '../print.ts';
import { checkByteCount } from '../tables/limits.ts';
import { readWeightPairs } from '../tables/pairs.ts';
import { readCodeTable, readWeightTable } from '../tables/read.ts';
import { wholeNumber } from '../whole-number.ts';

export interface TableFlags {
  encoding?: string;
  decimal?: 'point' | 'comma';
}

export function addTableOptions(command: Command): Command {
  const decimal = new Option('--decimal <mark>', 'the decimal mark of weights, where it is unclear');
  return command
    .option('--encoding <name>', 'the encoding of a table, where it is unclear')
    .addOption(decimal.choices(['point', 'comma']));
}

export const parseCount = wholeNumber(1, 999_999_999);

/** A file may have = in its name, so one that exists wins. */
export function isPair(arg: string): boolean {
  return arg.includes('=') && !existsSync(arg);
}

/** The one file that `args` name, which is stdin if there are none, or nothing if they are pairs. */
export function fileAmong(args: string[], command: Command): string | undefined {
  if (args.length === 0 && process.stdin.isTTY) command.error('Name a file, pipe one in, or give pairs.');
  if (args.length <= 1 && !args.some(isPair)) return args[0] ?? STANDARD_STREAM;
  const stray = args.find((arg) => !arg.includes('='));
  if (stray !== undefined) command.error(`'${stray}' is not a pair such as a=1. Give pairs, or one file.`);
  return undefined;
}

/** Opens a file or stdin for `read`, and puts its name before any failure. */
export async function withInput<Result>(
  path: string,
  read: (source: Source) => Promise<Result>,
): Promise<Result> {
  let source: Source | undefined;
  try {
    source = await (path === STANDARD_STREAM ? Source.stdin() : Source.open(path, { regularOnly: false }));
    return await read(source);
  } catch (error) {
    throw new Error(describeFailure(error, source?.name ?? path));
  } finally {
    source?.close();
  }
}

export function weightsOfPairs(pairs: string[], flags: TableFlags): Map<string, number> {
  return readWeightPairs(pairs, { decimal: flags.decimal, warn: printError });
}

/** The value of --weights: a file, or pairs with spaces between them. */
export async function loadWeights(table: string, flags: TableFlags): Promise<Map<string, number>> {
  if (isPair(table)) return weightsOfPairs(table.trim().split(/\s+/), flags);
  return withInput(table, async (source) =>
    readWeightTable(await readWhole(source, checkByteCount), optionsFor(source, flags)),
  );
}

export function loadCode(path: string, flags: TableFlags): Promise<ReturnType<typeof readCodeTable>> {
  return withInput(path, async (source) =>
    readCodeTable(await readWhole(source, checkByteCount), optionsFor(source, flags)),
  );
}

function optionsFor({ name }: Source, { encoding, decimal }: TableFlags) {
  return { encoding, decimal, warn: (message: string) => printError(`${name}: ${message}`) };
}
