// What `compress`, `decompress` and `repair` share: each input becomes one output.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileSink, type Sink, stdoutSink } from '../../node/files/sink.ts';
import { CHANGED, type Source } from '../../node/files/source.ts';
import type { Job } from '../../node/job.ts';
import { printNote, printWarning } from '../display/print.ts';
import { formatSize } from '../display/sizes.ts';
import { refuseTerminalInput, refuseTerminalOutput, textOnly } from '../display/terminal.ts';
import { forEachInput, runJob, STANDARD_STREAM } from './inputs.ts';

export const SUFFIX = '.huf';

export interface ConvertFlags {
  output?: string;
  stdout?: boolean;
  force?: boolean;
  rm?: boolean;
  quiet?: boolean;
}

export interface Conversion {
  /** Which side holds the compressed data. */
  compressed: 'input' | 'output';
  job: Job;
  /** The name of the output when the user gave none. Throws if there is no fitting one. */
  outputPath(inputPath: string, source: Source): string | Promise<string>;
  /** Why the input that was just converted may hold more than its output, if it may. */
  objectionToRemoving?(): string | undefined;
}

export function addConvertOptions(command: Command): Command {
  return addOutputOptions(command).option('--rm', 'remove each input once its output is safely on disk');
}

export function addOutputOptions(command: Command): Command {
  return command
    .argument('[files...]', 'the inputs; with none, or with -, read stdin and write stdout')
    .addOption(
      new Option('-o, --output <file>', 'write to this file').argParser(nonEmpty).conflicts('stdout'),
    )
    .option('-c, --stdout', 'write to stdout')
    .option('-f, --force', 'replace existing files, and write binary data to a terminal')
    .option('-q, --quiet', 'print errors only')
    .hook('preAction', checkFlags);
}

export function convert(paths: string[], flags: ConvertFlags, conversion: Conversion): Promise<void> {
  // Nothing sensible can be put beside a pipe or a device, and neither should be removed.
  const regularOnly = flags.rm === true || !(flags.stdout || flags.output);
  return forEachInput(paths, { regularOnly }, async (source) => {
    if (conversion.compressed === 'input') refuseTerminalInput(source);
    const isFilter = wantsStdout(flags) || (source.isStdin && !flags.output);
    const sink = await (isFilter ? stdoutSink(source) : namedSink(source, flags, conversion));
    try {
      const job = flags.force ? conversion.job : guardTerminal(sink, conversion);
      const outputLength = await runJob(job, source, sink, flags.quiet);
      const objection = flags.rm && conversion.objectionToRemoving?.();
      if (objection) throw new Error(`Wrote ${sink.name}, but kept the input: it ${objection}.`);
      if (flags.rm && !source.isStdin) await source.remove();
      else if (source.hasChanged()) printWarning(`${source.name}: ${CHANGED}`, flags);
      if (!flags.quiet && !isFilter) printNote(summary(source, sink, outputLength, conversion));
    } finally {
      sink.close?.();
    }
  });
}

function nonEmpty(path: string): string {
  if (path === '') throw new InvalidArgumentError('The name is empty.');
  return path;
}

function checkFlags(command: Command): void {
  const flags = command.opts<ConvertFlags>();
  if (flags.output && !wantsStdout(flags) && command.args.length > 1) {
    command.error('-o names the output of one input. To join several, use -c and redirect it.');
  }
  if (flags.rm && wantsStdout(flags)) {
    command.error('--rm cannot be used when writing to stdout, which may never reach a disk.');
  }
}

export function wantsStdout({ stdout, output }: ConvertFlags): boolean {
  return stdout === true || output === STANDARD_STREAM || output === '/dev/stdout';
}

async function namedSink(source: Source, flags: ConvertFlags, conversion: Conversion): Promise<Sink> {
  return fileSink(flags.output ?? (await conversion.outputPath(source.name, source)), source, {
    overwrite: flags.force === true,
    durable: flags.rm === true && !source.isStdin,
    allowSpecial: flags.output !== undefined,
  });
}

function guardTerminal(sink: Sink, { compressed, job }: Conversion): Job {
  if (compressed === 'output') refuseTerminalOutput(sink);
  return sink.kind === 'terminal' ? textOnly(job) : job;
}

function summary(source: Source, sink: Sink, outputLength: number, { compressed }: Conversion): string {
  const { name, bytesRead } = source;
  const hasPercent = compressed === 'output' && bytesRead > 0;
  const percent = hasPercent ? ` (${((100 * outputLength) / bytesRead).toFixed(1)}%)` : '';
  return `${name} -> ${sink.name}: ${formatSize(bytesRead)} -> ${formatSize(outputLength)}${percent}`;
}
