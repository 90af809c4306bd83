import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Compressor } from '../../formats/huf/compress.ts';
import { METHOD_NAMES, type MethodName } from '../../formats/huf/methods/list.ts';
import { codecJob } from '../../node/job.ts';
import { addConvertOptions, type ConvertFlags, convert, SUFFIX } from '../files/convert.ts';
import { examples } from '../options/help.ts';
import { addThreadsOption, type ThreadsFlags } from '../options/threads.ts';

interface Flags extends ConvertFlags, ThreadsFlags {
  method: MethodName;
  parity?: number;
}

const EXAMPLES = examples({
  'huffkit compress genome.fa': 'write genome.fa.huf',
  'huffkit compress --rm *.log': 'replace each log by its .huf',
  'huffkit compress --parity 5% backup.tar': 'let it survive damage',
  'tar c src | huffkit compress -o src.tar.huf': 'compress a pipe',
});

export function define(command: Command): void {
  addThreadsOption(addConvertOptions(command))
    .description(`Compress each file to FILE${SUFFIX}, and keep the original.`)
    .addOption(
      new Option('-m, --method <name>', 'how to code the data').choices(METHOD_NAMES).default('huffman'),
    )
    .option('--parity <fraction>', 'add parity that can repair damage, such as 5% or 0.05', parseParity)
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function parseParity(text: string): number {
  const [, number, percent] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
  const value = Number(number);
  // Even 1 could mean 1% or all.
  if (!percent && value >= 1 && value <= 100)
    throw new InvalidArgumentError(
      `That is ambiguous. Write ${number}%, or a fraction below 1 such as 0.05.`,
    );
  const fraction = percent ? value / 100 : value;
  if (fraction > 0 && fraction <= 1) return fraction;
  throw new InvalidArgumentError('Give a fraction above 0 and at most 100%, such as 5% or 0.05.');
}

function run(paths: string[], flags: Flags, command: Command): Promise<void> {
  // The parser takes gzip's -9 for a negative number, and so for a file.
  const level = paths.find((path) => /^-\d+$/.test(path) && !existsSync(path));
  if (level) command.error(`There is no level ${level}. Choose a method with -m, or use 'huffkit gzip'.`);
  return convert(paths, flags, {
    compressed: 'output',
    job: codecJob(() => new Compressor({ method: flags.method, parity: flags.parity }), flags),
    outputPath(path) {
      if (path.toLowerCase().endsWith(SUFFIX) && !flags.force) {
        throw new Error(`Already ends in ${SUFFIX}. Use -f to compress it again.`);
      }
      return path + SUFFIX;
    },
  });
}
