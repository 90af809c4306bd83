import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { Counting } from '../../codes/count-chunks.ts';
import { readWeightTable } from '../../codes/tables/read.ts';
import { writeCsv } from '../../codes/tables/write.ts';
import { BUILDERS, buildCode, type Method } from '../codes/builders.ts';
import { describeCode, describeMerges, reportOn, traceMerges } from '../codes/code-report.ts';
import {
  addTableOptions,
  countInput,
  fileAmong,
  isPair,
  loadTable,
  loadWeights,
  parseCount,
  type TableFlags,
  withInput,
} from '../codes/input.ts';
import { decodeBits, encodeSymbols, joinMessage, parseBits, splitMessage } from '../codes/messages.ts';
import { treeAsDot, treeAsText, weighTree } from '../codes/tree.ts';
import { treeAsSvg } from '../codes/tree-svg.ts';
import { printData, printJson, printLines } from '../display/output.ts';
import { examples } from '../help.ts';

interface Flags extends TableFlags {
  text?: string;
  weights?: string;
  by?: keyof typeof UNITS;
  block?: number;
  method: Method;
  maxLength?: number;
  steps?: boolean;
  tree?: string;
  encode?: string;
  decode?: string;
  json?: boolean;
  csv?: boolean;
}

const UNITS = { byte: 'byte', char: 'codePoint', word: 'word' } as const;
const TREE_FORMATS = ['text', 'svg', 'dot'];

const EXAMPLES = examples({
  'huffkit code a=45 b=13 c=12 d=16 e=9 f=5': 'build a code for these weights',
  'huffkit code --text abracadabra --steps --tree': 'show how it is built',
  'huffkit code book.txt --by word --csv': 'code the words of a file',
  'huffkit code -w counts.csv --tree svg > tree.svg': 'draw the tree',
});

export function define(command: Command): void {
  const option = (flags: string, description: string, conflicts: string[] = []) =>
    new Option(flags, description).conflicts(conflicts);
  command
    .description('Build a prefix code, and show its table, its cost and its tree.')
    .argument('[input...]', 'pairs such as a=45 b=13, or a file to count; with none, or with -, read stdin')
    .addOption(option('-t, --text <text>', 'count the symbols of this text', ['weights']))
    .option('-w, --weights <table>', 'read the weights from a CSV, TSV or JSON table')
    .addOption(
      option('--by <unit>', 'what to count (default: byte, but char for --text)').choices(Object.keys(UNITS)),
    )
    .option('--block <count>', 'take this many units as one symbol', parseCount)
    .addOption(
      option('-m, --method <name>', 'how to build it').choices(Object.keys(BUILDERS)).default('huffman'),
    )
    .option('--max-length <bits>', 'allow no longer codeword', parseCount)
    .addOption(option('--steps', "show each of Huffman's merges", ['maxLength']))
    .addOption(option('--tree [format]', 'draw the tree as text, svg or dot', ['json']).preset('text'))
    .addOption(
      option('--encode <message>', 'print only the bits of this message', ['steps', 'tree', 'decode']),
    )
    .addOption(
      option('--decode <bits>', 'print only the message in these bits', ['steps', 'tree']).argParser(
        parseBits,
      ),
    )
    .option('--json', 'print the code and its figures as JSON')
    .addOption(option('--csv', 'print the table as CSV', ['json', 'steps', 'tree', 'encode', 'decode']));
  addTableOptions(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(args: string[], flags: Flags, command: Command): Promise<void> {
  // In `--tree a=1 b=2` the parser takes the first input for a format.
  if (flags.tree !== undefined && !TREE_FORMATS.includes(flags.tree)) {
    if (!isPair(flags.tree) && !existsSync(flags.tree)) {
      command.error(`--tree takes one of ${TREE_FORMATS.join(', ')}, not '${flags.tree}'.`);
    }
    return run([flags.tree, ...args], { ...flags, tree: 'text' }, command);
  }
  checkFlags(args, flags, command);
  const { weights, counting } = await gatherWeights(args, flags, command);
  const code = buildCode(weights, flags.method, flags.maxLength);

  const message = flags.encode === undefined ? undefined : splitMessage(flags.encode, counting);
  const encoded = message && encodeSymbols(code, message);
  const decoded = flags.decode === undefined ? undefined : decodeBits(code, flags.decode);
  const merges = flags.steps ? traceMerges(weights, code.size) : undefined;
  if (flags.json)
    return printJson({ method: flags.method, ...reportOn(code, weights), merges, encoded, decoded });
  if (encoded !== undefined) return printLines([encoded]);
  if (decoded) return printData(Buffer.concat([joinMessage(decoded, counting), Buffer.from('\n')]));
  if (flags.csv) return printData(writeCsv(reportOn(code, weights).symbols));
  if (flags.tree === 'svg') return printLines(treeAsSvg(weighTree(code, weights)));
  if (flags.tree === 'dot') return printLines(treeAsDot(weighTree(code, weights)));
  function* report(): Iterable<string> {
    if (merges) yield* [...describeMerges(merges), ''];
    yield* describeCode(reportOn(code, weights));
    if (!flags.tree) return;
    yield '';
    yield* treeAsText(weighTree(code, weights));
  }
  return printLines(report());
}

function checkFlags(args: string[], flags: Flags, command: Command): void {
  if (args.length > 0 && (flags.text ?? flags.weights) !== undefined) {
    command.error('Give one source of weights: pairs, a file, --text or --weights.');
  }
  if (flags.method !== 'huffman' && (flags.steps || flags.maxLength)) {
    command.error(`${flags.steps ? '--steps' : '--max-length'} is for --method huffman only.`);
  }
  if (flags.steps && flags.tree !== undefined && flags.tree !== 'text') {
    command.error(`--steps cannot be used with --tree ${flags.tree}, which prints only the drawing.`);
  }
}

/** `counting` says how a message is cut into symbols. A table of longer symbols has none unless the user says so. */
async function gatherWeights(
  args: string[],
  flags: Flags,
  command: Command,
): Promise<{ weights: Map<string, number>; counting?: Counting }> {
  const countingBy = (unit: keyof typeof UNITS) => ({
    by: UNITS[flags.by ?? unit],
    blockSize: flags.block ?? 1,
  });
  if (flags.text !== undefined) {
    const counting = countingBy('char');
    return { weights: await countInput([Buffer.from(flags.text)], counting), counting };
  }
  const path = flags.weights === undefined ? fileAmong(args, command) : undefined;
  if (path !== undefined) {
    if (flags.encoding) command.error('--encoding is for a table, which is given with --weights.');
    const counting = countingBy('byte');
    return { weights: await withInput(path, (source) => countInput(source, counting)), counting };
  }
  const weights = await (flags.weights === undefined
    ? loadTable(args, flags, readWeightTable)
    : loadWeights(flags.weights, flags));
  const isText = flags.by || flags.block || [...weights.keys()].every((symbol) => /^.$/su.test(symbol));
  return { weights, counting: isText ? countingBy('char') : undefined };
}
