import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { writeCsv } from '../../codes/tables/write.ts';
import { BUILDERS } from '../codes/builders.ts';
import { describeCode, reportOn, rowsOf } from '../codes/code-report.ts';
import { addTableOptions, isTyped, parseCount, withStrays } from '../codes/input.ts';
import { describeShortage } from '../codes/kraft.ts';
import { decodeDigits, encodeSymbols, joinMessage, readDecodeFlag, splitMessage } from '../codes/messages.ts';
import { UNITS } from '../codes/source.ts';
import { describeSteps, traceSteps } from '../codes/steps.ts';
import { findSubject, type Subject, type SubjectFlags } from '../codes/subject.ts';
import { treeAsDot, treeAsText, weighTree } from '../codes/tree.ts';
import { treeAsSvg } from '../codes/tree-svg.ts';
import { printData, printJson, printLines } from '../display/output.ts';
import { EXIT } from '../exit-status.ts';
import { examples } from '../options/help.ts';
import { wholeNumber } from '../options/whole-number.ts';

interface Flags extends SubjectFlags {
  steps?: boolean;
  tree?: string;
  json?: boolean;
  csv?: boolean;
}

const TREE_FORMATS = ['text', 'svg', 'dot'];
const FOR_BUILDING = ['method', 'maxLength', 'codewords', 'lighter', 'ties', 'steps', 'block'];

const EXAMPLES = examples({
  'huffkit code a=45 b=13 c=12 d=16 e=9 f=5': 'build a code for these weights',
  'huffkit code --text abracadabra --steps --tree': 'show how it is built',
  'huffkit code 1/2 1/4 1/8 1/8 --arity 3': 'a ternary code, from fractions',
  'huffkit code a=0.9 b=0.1 --block 4': 'see the cost fall toward the entropy',
  'huffkit code --lengths 1,2,3,3': 'a code from lengths',
  'huffkit code --code a=0,b=10,c=11 --decode 10011': 'decode by a given code',
  'huffkit code -w counts.csv --tree svg > tree.svg': 'draw the tree',
});

export function define(command: Command): void {
  const option = (flags: string, description: string, conflicts: string[] = []) =>
    new Option(flags, description).conflicts(conflicts);
  const options = [
    option('-t, --text <text>', 'count the symbols of this text', ['weights']),
    option('-w, --weights <table>', 'read the weights from a file, or from the table itself'),
    option('--by <unit>', 'what to count (default: byte, but char for --text)').choices(Object.keys(UNITS)),
    option('--block <count>', 'take this many symbols as one; for weights, extend the source').argParser(
      parseCount,
    ),
    option('-m, --method <name>', 'how to build it').choices(Object.keys(BUILDERS)).default('huffman'),
    option('--max-length <bits>', 'allow no longer codeword', ['lighter', 'ties']).argParser(parseCount),
    option(
      '--codewords <kind>',
      'count up by length (the default), or spell the paths of the merge tree',
    ).choices(['canonical', 'merge']),
    option('--lighter <bit>', 'in the merge tree, the bit of the lighter child (default: 0)').argParser(
      wholeNumber(0, 1),
    ),
    option(
      '--ties <rule>',
      'what is joined first at equal weight (default: symbols-first, for the least variance)',
    ).choices(['symbols-first', 'trees-first']),
    option('--lengths <table>', 'make a code with these lengths instead', [...FOR_BUILDING, 'code']),
    option('--code <table>', 'take these codewords instead', FOR_BUILDING),
    option('--steps', "show Huffman's merges, or Shannon–Fano's cuts", ['maxLength']),
    option('--tree [format]', 'draw the tree as text, svg or dot', ['json']).preset('text'),
    option('--encode <message>', 'print only the bits of this message', ['steps', 'tree', 'decode']),
    option('--decode <bits>', 'print only the message in these bits', ['steps', 'tree']),
    option('--json', 'print the code and its figures as JSON'),
    option('--csv', 'print the table as CSV', ['json', 'steps', 'tree', 'encode', 'decode']),
  ];
  command
    .description('Build a prefix code, and show its table, its cost and its tree.')
    .argument(
      '[input...]',
      'weights such as a=45 b=13, or a file to count; with none, or with -, read stdin',
    );
  for (const each of options) command.addOption(each);
  addTableOptions(command).addHelpText('after', EXAMPLES).action(run);
}

async function run(args: string[], flags: Flags, command: Command): Promise<void> {
  // In `--tree a=1 b=2` the parser takes the first input for a format.
  if (flags.tree !== undefined && !TREE_FORMATS.includes(flags.tree)) {
    if (!isTyped(flags.tree) && !existsSync(flags.tree)) {
      command.error(`--tree takes one of ${TREE_FORMATS.join(', ')}, not '${flags.tree}'.`);
    }
    return run([flags.tree, ...args], { ...flags, tree: 'text' }, command);
  }
  for (const flag of ['weights', 'lengths', 'code'] as const) {
    const whole = flags[flag] !== undefined && withStrays(flags[flag], args);
    if (whole) return run([], { ...flags, [flag]: whole }, command);
  }
  checkFlags(args, flags, command);
  const decode = readDecodeFlag(flags, command);
  // A tree beside the steps must be the one that they built.
  const isMerge = flags.lighter !== undefined || (flags.method === 'huffman' && flags.steps && flags.tree);
  const settled: Flags = {
    ...flags,
    decode,
    codewords: flags.codewords ?? (isMerge ? 'merge' : 'canonical'),
  };
  const subject = await findSubject(args, settled, command);
  if ('code' in subject) return print(subject, settled);
  process.exitCode = EXIT.noSuchCode;
  const { lengths, ...verdict } = subject;
  return flags.json ? printJson(verdict) : printLines(describeShortage(lengths, verdict, flags.arity ?? 2));
}

function print({ code, weights, cutting, blocks }: Subject, flags: Flags): Promise<void> {
  const { arity = 2 } = flags;
  const encoded =
    flags.encode === undefined
      ? undefined
      : encodeSymbols(code, splitMessage(flags.encode, cutting), cutting);
  const decoded = flags.decode === undefined ? undefined : decodeDigits(code, flags.decode, arity);
  const steps = flags.steps && weights ? traceSteps(weights, code.size, flags) : undefined;
  const report = () => ({ ...reportOn(code, weights, arity), blocks });
  const tree = () => weighTree(code, weights, arity);
  const method = (flags.code ?? flags.lengths) === undefined ? flags.method : undefined;
  if (flags.json) return printJson({ method, ...report(), ...steps, encoded, decoded });
  if (encoded !== undefined) return printLines([encoded]);
  if (decoded) return printData(Buffer.concat([joinMessage(decoded, cutting), Buffer.from('\n')]));
  if (flags.csv) return printData(writeCsv(rowsOf(code, weights)));
  if (flags.tree === 'svg') return printLines(treeAsSvg(tree()));
  if (flags.tree === 'dot') return printLines(treeAsDot(tree()));
  function* lines(): Iterable<string> {
    if (steps) yield* [...describeSteps(steps), ''];
    if (steps?.merges) {
      yield flags.codewords === 'merge'
        ? 'The codewords are the paths of the tree that these steps built.\n'
        : 'The steps give the lengths. The codewords are canonical; --codewords merge gives the paths.\n';
    }
    yield* describeCode(report());
    if (!flags.tree) return;
    yield '';
    yield* treeAsText(tree());
  }
  return printLines(lines());
}

function checkFlags(args: string[], flags: Flags, command: Command): void {
  const { method, maxLength, codewords, lighter, ties, arity = 2, steps, tree } = flags;
  if (args.length > 0 && (flags.text ?? flags.weights) !== undefined) {
    command.error('Give one source of weights: pairs, a file, --text or --weights.');
  }
  const forHuffman = { 'max-length': maxLength, codewords, lighter, ties, arity: arity > 2 || undefined };
  for (const [flag, value] of Object.entries(forHuffman))
    if (method !== 'huffman' && value !== undefined) command.error(`--${flag} is for --method huffman only.`);
  if (steps && method !== 'huffman' && method !== 'shannon-fano')
    command.error('--steps is for --method shannon-fano or huffman only.');
  if (maxLength && (arity > 2 || codewords === 'merge'))
    command.error(`--max-length cannot be used with ${arity > 2 ? '--arity' : '--codewords merge'}.`);
  if (lighter !== undefined && codewords === 'canonical')
    command.error('--lighter is for --codewords merge.');
  if (steps && tree !== undefined && tree !== 'text') {
    command.error(`--steps cannot be used with --tree ${tree}, which prints only the drawing.`);
  }
}
