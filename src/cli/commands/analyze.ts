import type { Command } from 'commander';
import { Analyzer } from '../../inspect/analyze/analyze.ts';
import { describeAnalysis } from '../analyze/report.ts';
import { printJson, printLines } from '../display/output.ts';
import { examples } from '../help.ts';
import { forEachInput, STANDARD_STREAM } from '../inputs.ts';
import { printable } from '../print.ts';
import { showProgress } from '../progress.ts';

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
