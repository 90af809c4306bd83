// Where the tables of `code` and `check` come from.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { type Counting, countChunks } from '../../codes/count-chunks.ts';
import type { Settings, Wording } from '../../codes/tables/entry.ts';
import { checkByteCount } from '../../codes/tables/limits.ts';
import { readWeightTable, type TableSource } from '../../codes/tables/read.ts';
import { decodeText } from '../../codes/tables/text.ts';
import { type ErrorCode, HuffkitError } from '../../core/errors.ts';
import { Source } from '../../node/source.ts';
import { nameBytes } from '../display/byte-names.ts';
import { describeFailure } from '../failure.ts';
import { readWhole, STANDARD_STREAM } from '../inputs.ts';
import { printError } from '../print.ts';
import { wholeNumber } from '../whole-number.ts';

export type TableFlags = Pick<Settings, 'encoding' | 'decimal'>;

const WORDING: Wording = {
  option: (name, value) => (value ? `--${name} ${value}` : `--${name}`),
  decompress: "Pipe it in from 'huffkit decompress -c'.",
};
const TABLE_ADVICE = { OUTPUT_LIMIT: 'Shorten it, or use the huffkit/codes library.' };
const COUNTING_ADVICE = { FORMAT: 'Use --by byte.', OUTPUT_LIMIT: 'Use a smaller --block, or --by byte.' };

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

/** Reads a list of pairs, or the table in a file. */
export async function loadTable<Table>(
  from: string[] | string,
  { encoding, decimal }: TableFlags,
  read: (source: TableSource, settings: Settings) => Table,
): Promise<Table> {
  const settings = { encoding, decimal, warn: printError, wording: WORDING };
  if (Array.isArray(from)) return read(from, settings);
  return withInput(from, (source) => {
    settings.warn = (message) => printError(`${source.name}: ${message}`);
    return readWhole(source, checkByteCount)
      .then((bytes) => read(decodeText(bytes, settings), settings))
      .catch(advise(TABLE_ADVICE));
  });
}

/** The value of --weights: a file, or pairs with spaces between them. */
export function loadWeights(table: string, flags: TableFlags): Promise<Map<string, number>> {
  return loadTable(isPair(table) ? table.trim().split(/\s+/) : table, flags, readWeightTable);
}

/** The most frequent symbol comes first. */
export async function countInput(input: Source | Buffer[], counting: Counting): Promise<Map<string, number>> {
  const counts = await countChunks(input, counting).catch(advise(COUNTING_ADVICE));
  const sorted = [...counts].sort((a, b) => b[1] - a[1]);
  return new Map(counting.by === 'byte' ? sorted.map(([bytes, count]) => [nameBytes(bytes), count]) : sorted);
}

/** The library says what is wrong, and the command adds what its user can do. */
function advise(advice: Partial<Record<ErrorCode, string>>): (error: unknown) => never {
  return (error) => {
    const remedy = error instanceof HuffkitError && advice[error.code];
    throw remedy ? new Error(`${error.message} ${remedy}`) : error;
  };
}
