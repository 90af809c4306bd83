// Where the tables of `code` and `check` come from.
import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { type Counting, countChunks } from '../../codes/count-chunks.ts';
import { MAX_ARITY } from '../../codes/prefix/digits.ts';
import { LAYOUTS, type Settings, type Wording } from '../../codes/tables/entry.ts';
import { checkByteCount } from '../../codes/tables/limits.ts';
import { undash } from '../../codes/tables/prose.ts';
import { readWeightTable, type TableSource } from '../../codes/tables/read.ts';
import { decodeText } from '../../codes/tables/text.ts';
import { valuesIn, valueTest } from '../../codes/tables/values.ts';
import { type ErrorCode, HuffkitError } from '../../core/errors.ts';
import { Source } from '../../node/files/source.ts';
import { nameBytes } from '../display/byte-names.ts';
import { printError } from '../display/print.ts';
import { describeFailure } from '../failure.ts';
import { readWhole, STANDARD_STREAM } from '../files/inputs.ts';
import { wholeNumber } from '../options/whole-number.ts';

export type TableFlags = Pick<Settings, 'arity' | 'decimal' | 'encoding' | 'layout' | 'symbols'>;

const WORDING: Wording = {
  option: (name, value) => (value ? `--${name} ${value}` : `--${name}`),
  decompress: "Pipe it in from 'huffkit decompress -c'.",
};
const TABLE_ADVICE = { OUTPUT_LIMIT: 'Shorten it, or use the huffkit/codes library.' };
const COUNTING_ADVICE = { FORMAT: 'Use --by byte.', OUTPUT_LIMIT: 'Use a smaller --block, or --by byte.' };
/** A larger file is not read a second time for the sake of a hint. */
const LARGEST_PROBE = 65_536;
const isValue = valueTest();

export function addTableOptions(command: Command): Command {
  const decimal = new Option('--decimal <mark>', 'the decimal mark of weights, where it is unclear');
  return command
    .option(
      '--arity <digits>',
      'codewords have this many digits, such as 3 for a ternary code',
      wholeNumber(2, MAX_ARITY),
    )
    .option('--encoding <name>', 'the encoding of a table, where it is unclear')
    .addOption(decimal.choices(['point', 'comma']))
    .addOption(
      new Option('--layout <name>', 'where a table has its symbols, if that is unclear').choices(LAYOUTS),
    );
}

export const parseCount = wholeNumber(1, 999_999_999);

/** A file may have = in its name, so one that exists wins. */
export function isPair(arg: string): boolean {
  return arg.includes('=') && !existsSync(arg);
}

/** Whether `arg` is no file, but a table or a value that was typed out. */
export function isTyped(arg: string): boolean {
  return (
    isPair(arg) || (arg !== STANDARD_STREAM && !existsSync(arg) && (isValue(arg) || countValues(arg) > 1))
  );
}

/** The one file that `args` name, which is stdin if there are none, or nothing if they are a table. */
export function fileAmong(args: string[], command: Command): string | undefined {
  if (args.length === 0 && process.stdin.isTTY) command.error('Name a file, pipe one in, or give pairs.');
  checkQuoted(args, command);
  if (args.length <= 1 && !args.some(isWholeTable)) return args[0] ?? STANDARD_STREAM;
  const arePairs = args.some((arg) => /.=./.test(arg));
  const areFiles = countValues(args.join(' ')) === 0 || args.every((arg) => existsSync(arg));
  const stray = args.find(
    (arg) => !arg.includes('=') && (arePairs || areFiles || (arg.length > 1 && isFile(arg))),
  );
  if (stray !== undefined && args.length > 1)
    command.error(`'${stray}' is not a pair such as a=1. Give pairs, or one file.`);
  return undefined;
}

/** One number alone is more likely a file that is missing. */
function isWholeTable(arg: string): boolean {
  return isPair(arg) || (isTyped(arg) && countValues(arg) > 1);
}

function isFile(arg: string): boolean {
  return /\.[a-z]/i.test(arg) && existsSync(arg);
}

function countValues(text: string): number {
  return valuesIn(undash(text), isValue).length;
}

/** In `-w a=45 b=13` the parser gives the flag one word. Gives them all as one, if the others can only be its too. */
export function withStrays(value: string, args: string[]): string | undefined {
  const words = [value, ...args];
  const isFirstWord = value !== STANDARD_STREAM && !existsSync(value) && countValues(value) <= 1;
  return isFirstWord && !words.some(isFile) && countValues(args.join(' ')) > 0 ? words.join(' ') : undefined;
}

/** Where the other words are a code, the weights among them cannot be told apart, so the cause is named. */
function checkQuoted(args: string[], command: Command): void {
  const { weights } = command.opts<{ weights?: string }>();
  if (weights === undefined || !isTyped(weights) || countValues(weights) > 1) return;
  if (args.length === 1 && !isTyped(args[0])) return;
  const symbols = args.map((arg) => arg.match(/^(.+)=[01.-]+$/s)?.[1]);
  if (!symbols.includes(undefined) && new Set(symbols).size === args.length) return;
  command.error(`--weights got only '${weights}'. Put all the weights in quotes: -w 'a=45 b=13'.`);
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

/** Reads the table in the words of a command line, or in a file. */
export async function loadTable<Table>(
  from: string[] | string,
  { arity, decimal, encoding, layout, symbols }: TableFlags,
  read: (source: TableSource, settings: Settings) => Table,
): Promise<Table> {
  const settings = { arity, decimal, encoding, layout, symbols, warn: printError, wording: WORDING };
  if (Array.isArray(from)) return read(from, settings);
  return withInput(from, (source) => {
    settings.warn = (message) => printError(`${source.name}: ${message}`);
    return readWhole(source, checkByteCount)
      .then((bytes) => read(decodeText(bytes, settings), settings))
      .catch(advise(TABLE_ADVICE));
  });
}

/** The value of a flag such as --weights: a file, or the table itself. */
export function loadOption<Table>(
  value: string,
  flags: TableFlags,
  read: (source: TableSource, settings: Settings) => Table,
): Promise<Table> {
  return isWholeTable(value)
    ? loadTable([], flags, (_, settings) => read(value, settings))
    : loadTable(value, flags, read);
}

export function loadWeights(value: string, flags: TableFlags): Promise<Map<string, number>> {
  return loadOption(value, flags, readWeightTable);
}

/** Whoever has the commas of a table counted most likely meant its weights. */
export async function hintIfTable(path: string): Promise<void> {
  const stats = path === STANDARD_STREAM ? undefined : statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return;
  const isTable = stats.size > LARGEST_PROBE ? /\.[ct]sv$/i.test(path) : holdsWeights(await readFile(path));
  if (isTable) printError(`${path}: its own characters were counted. To read it as a table, use --weights.`);
}

function holdsWeights(bytes: Uint8Array): boolean {
  const settings = { warn() {}, wording: WORDING };
  try {
    return readWeightTable(decodeText(bytes, settings), settings).size > 1;
  } catch (error) {
    if (error instanceof HuffkitError) return false;
    throw error;
  }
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
