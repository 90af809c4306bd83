import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { cleanUpOnSignals } from '../node/cleanup.ts';
import { claimProcess } from '../node/threads/policy.ts';
import { print, printable, printError } from './display/print.ts';
import { EXIT } from './exit-status.ts';
import { examples } from './options/help.ts';

interface Entry {
  summary: string;
  load(): Promise<{ define(command: Command): void }>;
}

/** Only the command that is asked for is loaded, so start-up does not slow as this table grows. */
const COMMANDS: Record<string, Entry> = {
  compress: { summary: 'compress files to .huf', load: () => import('./commands/compress.ts') },
  decompress: { summary: 'restore compressed files', load: () => import('./commands/decompress.ts') },
  test: { summary: 'check that compressed files are intact', load: () => import('./commands/test.ts') },
  repair: {
    summary: 'repair a .huf file, or salvage a damaged file',
    load: () => import('./commands/repair.ts'),
  },
  index: { summary: 'index a gzip file, for reading ranges', load: () => import('./commands/index.ts') },
  gzip: { summary: 'compress files to .gz, as GNU gzip does', load: () => import('./commands/gzip.ts') },
  gunzip: { summary: 'restore .gz files, as GNU gunzip does', load: () => import('./commands/gunzip.ts') },
  bzip2: { summary: 'compress files to .bz2, as bzip2 does', load: () => import('./commands/bzip2.ts') },
  bunzip2: { summary: 'restore .bz2 files, as bunzip2 does', load: () => import('./commands/bunzip2.ts') },
  zip: { summary: 'put files into a ZIP archive', load: () => import('./commands/zip.ts') },
  unzip: { summary: 'extract, list or test a ZIP archive', load: () => import('./commands/unzip.ts') },
  code: { summary: 'build a prefix code and show it', load: () => import('./commands/code.ts') },
  check: { summary: 'judge a code and say how to repair it', load: () => import('./commands/check.ts') },
  analyze: {
    summary: 'show the byte counts and entropy of a file',
    load: () => import('./commands/analyze.ts'),
  },
  compare: { summary: 'measure every method on a file', load: () => import('./commands/compare.ts') },
  inspect: { summary: 'show where every bit of a file goes', load: () => import('./commands/inspect.ts') },
  explore: { summary: 'serve the explorer to your browser', load: () => import('./commands/explore.ts') },
};

const EXAMPLES = examples({
  'huffkit compress genome.fa': 'write genome.fa.huf',
  'huffkit decompress genome.fa.huf': 'write genome.fa',
  'huffkit compress --help': 'show the options of a command',
});

async function main(args: string[]): Promise<void> {
  cleanUpOnSignals();
  claimProcess();
  const program = new Command('huffkit')
    .description('Lossless compression, from the Huffman tree up.')
    .version(version, '-V, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the help of a command')
    .addHelpText('after', EXAMPLES)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: print,
      outputError: (text, write) =>
        write(
          `huffkit: ${text
            .replace(/^error: /, '')
            .split('\n')
            .map(printable)
            .join('\n')}`,
        ),
    });
  const wanted = args.find((arg) => Object.hasOwn(COMMANDS, arg));
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary);
    command.showHelpAfterError(`Try 'huffkit ${name} --help'.`);
    if (name === wanted) (await load()).define(command);
  }
  program.showHelpAfterError("Try 'huffkit --help'.");
  await program.parseAsync(args, { from: 'user' });
}

main(process.argv.slice(2)).catch((error: Error) => {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or the mistake.
    if (error.exitCode !== 0) process.exitCode ??= EXIT.usage;
  } else {
    printError(error.message);
    process.exitCode = EXIT.failure;
  }
});
