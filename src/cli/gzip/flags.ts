// The command line of GNU gzip.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_LEVEL } from '../../formats/gzip/deflate-settings.ts';
import { printWarning } from '../display/print.ts';
import { shorthandsOf } from '../options/shorthand.ts';
import { addStandInOptions } from '../options/stand-in.ts';
import { addThreadsOption, type ThreadsFlags } from '../options/threads.ts';
import { wholeNumber } from '../options/whole-number.ts';
import { allowAbbreviations } from './abbreviations.ts';

export interface GzipFlags extends ThreadsFlags {
  stdout?: boolean;
  decompress?: boolean;
  force?: boolean;
  keep?: boolean;
  list?: boolean;
  /** Set by -N and cleared by -n. Otherwise the name is saved, but not restored. */
  name?: boolean;
  /** The same for the time, which -M and -m also set and clear. */
  time?: boolean;
  quiet?: boolean;
  recursive?: boolean;
  suffix: string;
  synchronous?: boolean;
  test?: boolean;
  verbose?: boolean;
  level?: number;
  bgzf?: boolean;
}

const hidden = (flags: string): Option => new Option(flags).hideHelp();

export function addGzipOptions(command: Command): Command {
  const shorthand = shorthandsOf<GzipFlags>(command);
  command
    .argument('[files...]', 'the inputs; with none, or with -, read stdin and write stdout')
    .option('-c, --stdout', 'write to stdout, and keep the inputs')
    .option('-d, --decompress', 'decompress')
    .option('-f, --force', 'replace existing files, accept links, and use a terminal')
    .option('-k, --keep', 'keep the inputs')
    .option('-l, --list', 'show the sizes of compressed files')
    .option('-r, --recursive', 'take the files in folders too')
    .option('-S, --suffix <suffix>', 'the ending of compressed files', parseSuffix, '.gz')
    .option('--synchronous', 'flush outputs to disk even with -k')
    .option('-t, --test', 'check that compressed files are intact');
  shorthand('-N, --name', 'time', true, 'save or restore the name and time (default when compressing)');
  shorthand('-n, --no-name', 'time', false, 'leave out the name and time (default when decompressing)');
  shorthand('-q, --quiet', 'verbose', false, 'print no warnings');
  shorthand('-v, --verbose', 'quiet', false, 'report on each file');
  shorthand('-1, --fast', 'level', 1, 'compress fastest; -2 to -8 lie between');
  for (let level = 2; level <= 8; level++) shorthand(`-${level}`, 'level', level);
  shorthand('-9, --best', 'level', 9, 'compress thoroughly');
  shorthand('--to-stdout', 'stdout', true);
  shorthand('--uncompress', 'decompress', true);
  shorthand('-M', 'time', true);
  shorthand('-m', 'time', false);
  shorthand('--silent', 'quiet', true);
  command.on('option:silent', () => command.setOptionValue('verbose', false));
  addRareOptions(command);
  allowAbbreviations(command);
  addThreadsOption(command)
    .option('--bgzf', 'compress to BGZF, which can be read in ranges, and index it in FILE.gz.gzi')
    .option(
      '--level <level>',
      `from 0 (store) to ${MAX_LEVEL} (smallest); 6 by default`,
      wholeNumber(0, MAX_LEVEL),
    );
  return addStandInOptions(command);
}

/** Flags of GNU gzip that ask for help, do nothing there either, or ask for what cannot be had. */
function addRareOptions(command: Command): void {
  command
    .addOption(hidden('-a, --ascii'))
    .addOption(hidden('-b, --bits <bits>').argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER)))
    .addOption(hidden('-H'))
    .addOption(hidden('-Z, --lzw'))
    .addOption(hidden('--rsyncable'))
    .on('option:H', () => command.help())
    .on('option:lzw', () => command.error('-Z (--lzw) is not supported: only gzip is written.'))
    .hook('preAction', () => {
      const flags = command.opts<GzipFlags & { ascii?: boolean; rsyncable?: boolean }>();
      if (flags.ascii) printWarning('option --ascii ignored on this system', flags);
      if (flags.rsyncable && !readsGzip(flags))
        command.error('--rsyncable is not supported. Leave it out to write ordinary gzip.');
    });
}

/** Whether the inputs are compressed files. */
export function readsGzip({ decompress, test, list }: GzipFlags): boolean {
  return Boolean(decompress || test || list);
}

/** Whether each named input becomes a file beside it. */
export function writesFiles({ stdout, test, list }: GzipFlags): boolean {
  return !(stdout || test || list);
}

function parseSuffix(text: string): string {
  if (/^[^/\\]+$/.test(text)) return text;
  throw new InvalidArgumentError('A suffix cannot be empty or hold a slash.');
}
