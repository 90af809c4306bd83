import { type Command, InvalidArgumentError, Option } from 'commander';
import { MAX_LEVEL } from '../../formats/gzip/deflate-settings.ts';
import { CONTENT_LIMIT, INSPECTED } from '../../inspect/file/inspect.ts';
import { parseSize } from '../display/sizes.ts';
import { STANDARD_STREAM } from '../files/inputs.ts';
import { isFolder } from '../inspect/folder.ts';
import type { InspectFlags } from '../inspect/io.ts';
import { runOnBuild } from '../inspect/run-build.ts';
import { runOnFile } from '../inspect/run-file.ts';
import { examples } from '../options/help.ts';
import { wholeNumber } from '../options/whole-number.ts';

const EXAMPLES = examples({
  'huffkit inspect notes.txt.gz': 'show its members and blocks',
  'huffkit inspect --codes --symbols notes.txt': 'gzip it, and show every codeword and match',
  'huffkit inspect dist/': 'show what each package, source and chunk costs after gzip',
  'huffkit inspect dist/ --against old.json --budget 200kB': 'show what grew, and fail if it is too much',
  'huffkit inspect app.js.gz --html report.html': 'colour the content by its cost',
});

export function define(command: Command): void {
  const format = new Option('--format <name>', 'read it as this format, rather than detect one');
  command
    .description(
      'Show where every bit of a gzip, zlib, raw DEFLATE, bzip2, .huf or ZIP file goes. Any other file is gzipped first. A folder or several files are summed up as one web build, by package, source and chunk.',
    )
    .argument('[paths...]', 'a file, or the files or folder of a build; with none, or with -, read stdin')
    .option('--codes', 'show the code tables of each block')
    .option('--symbols', 'list every literal and match')
    .option('-a, --all', 'list every member, block, package and source')
    .option('--source-map <file>', "use this source map, rather than the file's own")
    .option('--no-source-map', "do not look for the file's own map")
    .option('--entry <name>', 'inspect this entry of a ZIP archive')
    .option('--against <file>', 'show what changed since this saved --json report')
    .option('--budget <size>', 'exit with status 3 if the compressed size is over this', parseSize)
    .option('--json', 'print JSON; for one file, with the cost of each byte')
    .option('--html <file>', 'also write a self-contained report; with -, print only that')
    .option('-f, --force', 'let the report replace a file')
    .addOption(format.choices([...INSPECTED, 'plain']))
    .option('--dictionary <file>', 'the preset dictionary of zlib or raw DEFLATE')
    .option(
      '--level <level>',
      `the gzip level for a file that is not compressed, 0 to ${MAX_LEVEL}`,
      wholeNumber(0, MAX_LEVEL),
      6,
    )
    .addOption(
      new Option('--max-output <size>', 'refuse more content than this')
        .argParser(parseLimit)
        .default(CONTENT_LIMIT.usual, '256MiB'),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function parseLimit(text: string): number {
  const size = parseSize(text);
  if (size > CONTENT_LIMIT.most) throw new InvalidArgumentError('The most is 1GiB.');
  return size;
}

function run(paths: string[], flags: InspectFlags, command: Command): Promise<void> {
  if (flags.json && flags.html === STANDARD_STREAM) command.error('--json and --html - cannot share stdout.');
  if (paths.length <= 1 && !paths.some(isFolder))
    return runOnFile(paths[0] ?? STANDARD_STREAM, flags, command);
  const { codes, symbols, format, dictionary, entry, sourceMap } = flags;
  const forOneFile = {
    codes,
    entry,
    symbols,
    format,
    dictionary,
    [sourceMap ? 'source-map' : 'no-source-map']: sourceMap,
  };
  for (const [flag, value] of Object.entries(forOneFile))
    if (value !== undefined) command.error(`--${flag} is for one file, not for a whole build.`);
  if (paths.includes(STANDARD_STREAM)) command.error('stdin cannot be a part of a build.');
  return runOnBuild(paths, flags);
}
