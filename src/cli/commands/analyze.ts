import type { Command } from 'commander';
import { type Analysis, Analyzer } from '../../inspect/analyze/analyze.ts';
import { nameBytes } from '../display/byte-names.ts';
import { columns } from '../display/columns.ts';
import { printJson, printLines } from '../display/output.ts';
import { printable } from '../display/print.ts';
import { showCount, showCounted, showPercent, showSymbol } from '../display/show.ts';
import { forEachInput, STANDARD_STREAM } from '../files/inputs.ts';
import { examples } from '../options/help.ts';
import { showProgress } from '../progress/show.ts';

interface Flags {
  all?: boolean;
  json?: boolean;
}

/** With the other tables, this many rows of counts fill about one screen. */
const COMMONEST = 16;

const EXAMPLES = examples({
  'huffkit analyze book.txt': 'show counts, entropy and code sizes',
  'huffkit analyze --json genome.fa | jq .entropy': 'take the figures alone',
});

export function define(command: Command): void {
  command
    .description(
      'Count the bytes of a file, and show its entropy in orders 0 to 3 and its size in three codes.',
    )
    .argument('[file]', 'the input; with none, or with -, read stdin')
    .option('-a, --all', `list every byte that occurs, not only the ${COMMONEST} commonest`)
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function run(path: string | undefined, flags: Flags): Promise<void> {
  return forEachInput([path ?? STANDARD_STREAM], { regularOnly: false }, async (source) => {
    const analyzer = new Analyzer();
    const endProgress = source.isTerminal ? undefined : showProgress(source);
    try {
      for await (const chunk of source) analyzer.push(chunk);
    } finally {
      endProgress?.();
    }
    const analysis = analyzer.result();
    if (flags.json) await printJson(analysis);
    else await printLines(describeAnalysis(printable(source.name), analysis, flags.all ? 256 : COMMONEST));
  });
}

const CODE_NAMES = { fixedLength: 'Fixed length', shannonFano: 'Shannon–Fano', huffman: 'Huffman' } as const;

/** `top` is how many of the commonest bytes to list. */
function* describeAnalysis(name: string, analysis: Analysis, top: number): Iterable<string> {
  const { length } = analysis;
  if (length === 0) return yield `${name}: 0 bytes, so there is nothing to count.`;
  const ranked = [...analysis.counts.entries()].filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
  yield `${name}: ${showCounted(length, 'byte')}, ${ranked.length} different`;
  yield '';
  yield* describeCounts(ranked, length, top);
  yield '';
  yield* describeEntropy(analysis);
  yield '';
  yield* describeSizes(analysis);
}

function* describeCounts(ranked: [number, number][], length: number, top: number): Iterable<string> {
  const rows = ranked.slice(0, top).map(([byte, count]) => {
    const hex = byte.toString(16).toUpperCase().padStart(2, '0');
    const symbol = showSymbol(nameBytes(String.fromCharCode(byte)));
    return [hex, symbol, showCount(count), showPercent(count / length), Math.log2(length / count).toFixed(2)];
  });
  rows.unshift(['Byte', 'Symbol', 'Count', 'Share', 'Ideal bits']);
  yield* columns(rows, ['left', 'left', 'right', 'right', 'right']);
  if (ranked.length > top) yield `... and ${ranked.length - top} more; --all lists them.`;
}

function* describeEntropy({ entropy, orders, length }: Analysis): Iterable<string> {
  const rows = orders.map(({ contexts, sparse, estimated }, order) => [
    `Order ${order}`,
    entropy[order].toFixed(4),
    showCount(Math.ceil((entropy[order] * length) / 8)),
    showCount(contexts),
    [estimated && 'estimated', sparse && 'too few samples'].filter(Boolean).join(', '),
  ]);
  rows.unshift(['Entropy', 'Bits a byte', 'Bytes', 'Contexts', '']);
  yield* columns(rows, ['left', 'right', 'right', 'right', 'left']);
  yield 'Order k is the cost of a byte when the k bytes before it are known.';
  if (orders.some(({ sparse }) => sparse)) {
    yield 'Warning: with too few samples, an order memorises the input and its figure is too low.';
  }
  for (const [order, { estimated, samples }] of orders.entries()) {
    if (!estimated) continue;
    yield `Order ${order} is estimated from ${showCount(samples)} places spread over the input, to bound memory.`;
  }
}

function* describeSizes({ sizes, length }: Analysis): Iterable<string> {
  const rows = Object.entries(sizes).map(([code, { bits, bytes, bitsPerByte }]) => [
    CODE_NAMES[code as keyof typeof sizes],
    bitsPerByte.toFixed(4),
    showCount(bytes),
    showPercent(bits / (8 * length)),
  ]);
  rows.unshift(['Code', 'Bits a byte', 'Bytes', 'Of original']);
  yield* columns(rows, ['left', 'right', 'right', 'right']);
  yield "Sizes leave out the code's table. 'huffkit compare' measures real files.";
}
