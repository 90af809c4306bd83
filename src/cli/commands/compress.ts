import { type Command, Option } from 'commander';
import { Compressor } from '../../huf/compress.ts';
import { METHOD_NAMES, type MethodName } from '../../huf/methods.ts';
import { codecJob } from '../../node/job.ts';
import { addConvertOptions, type ConvertFlags, convert, SUFFIX } from '../convert.ts';
import { examples } from '../help.ts';

interface Flags extends ConvertFlags {
  method: MethodName;
}

const EXAMPLES = examples({
  'huffkit compress genome.fa': 'write genome.fa.huf',
  'huffkit compress --rm *.log': 'replace each log by its .huf',
  'tar c src | huffkit compress -o src.tar.huf': 'compress a pipe',
});

export function define(command: Command): void {
  addConvertOptions(command)
    .description(`Compress each file to FILE${SUFFIX}, and keep the original.`)
    .addOption(
      new Option('-m, --method <name>', 'how to code the data').choices(METHOD_NAMES).default('huffman'),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function run(paths: string[], flags: Flags): Promise<void> {
  return convert(paths, flags, {
    compressed: 'output',
    job: codecJob(() => new Compressor({ method: flags.method })),
    outputPath(path) {
      if (path.toLowerCase().endsWith(SUFFIX) && !flags.force) {
        throw new Error(`Already ends in ${SUFFIX}. Use -f to compress it again.`);
      }
      return path + SUFFIX;
    },
  });
}
