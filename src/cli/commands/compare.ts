import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Comparison, compare } from '../../inspect/compare/compare.ts';
import { parseLink } from '../compare/link.ts';
import { describeComparison } from '../compare/report.ts';
import { type Sample, takeSample } from '../compare/sample.ts';
import { printJson, printLines } from '../display/output.ts';
import { printable } from '../display/print.ts';
import { parseSize } from '../display/sizes.ts';
import { forEachInput, STANDARD_STREAM } from '../files/inputs.ts';
import { examples } from '../options/help.ts';
import { drawLine, eraseLine } from '../progress/bar.ts';
import { barOf, percentOf } from '../progress/line.ts';

interface Flags {
  link?: number;
  sample: number;
  json?: boolean;
}

/** Less would measure mostly headers; the default keeps the slowest method to seconds; all is held in memory. */
const SAMPLE_SIZE = { least: 2 ** 16, usual: 2 ** 22, most: 2 ** 30 };

const EXAMPLES = examples({
  'huffkit compare app.js': 'show the size and speed of each method',
  'huffkit compare dump.sql --link 100Mbit': 'find the quickest way to send it',
  'tar c src | huffkit compare --sample 32MiB': 'measure more of a large input',
});

export function define(command: Command): void {
  command
    .description(
      'Run and verify each .huf method, the main gzip levels and bzip2, and show their sizes and speeds.',
    )
    .argument('[file]', 'the input; with none, or with -, read stdin')
    .option('--link <speed>', 'add the time to send it over a link: 100Mbit, 1Gbit, 12MB/s', parseLink)
    .addOption(
      new Option('--sample <size>', 'measure only this much of a larger input')
        .argParser(parseSampleSize)
        .default(SAMPLE_SIZE.usual, '4MiB'),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function parseSampleSize(text: string): number {
  const size = parseSize(text);
  if (size >= SAMPLE_SIZE.least && size <= SAMPLE_SIZE.most) return size;
  throw new InvalidArgumentError('Give a size from 64KiB to 1GiB.');
}

function run(path: string | undefined, flags: Flags): Promise<void> {
  return forEachInput([path ?? STANDARD_STREAM], { regularOnly: false }, async (source) => {
    const comparison = compareWithBar(await takeSample(source, flags.sample), flags.link);
    if (flags.json) await printJson(comparison);
    else await printLines(describeComparison(printable(source.name), comparison));
  });
}

/**
 * Measuring blocks this thread, where a signal listener would have to wait its turn. So none is installed,
 * the bar changes no terminal setting that would need undoing, and Ctrl-C ends the process at once.
 */
function compareWithBar({ data, length }: Sample, link: number | undefined): Comparison {
  try {
    return compare(data, {
      link,
      fullLength: length,
      onProgress: (fraction, candidate) =>
        drawLine((width) => `${barOf(fraction)} ${percentOf(fraction)} ${candidate}`.slice(0, width)),
    });
  } finally {
    eraseLine();
  }
}
