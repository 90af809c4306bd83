import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { checkTotal } from '../../formats/zip/read/content.ts';
import type { ZipReader } from '../../formats/zip/read/reader.ts';
import type { PlacedEntry } from '../../formats/zip/records/entry.ts';
import { BZIP2, STORED } from '../../formats/zip/records/numbers.ts';
import { stdoutSink } from '../../node/files/sink.ts';
import type { Source } from '../../node/files/source.ts';
import { Destination } from '../../node/zip/destination.ts';
import { defaultExtractionLimit } from '../../node/zip/extract.ts';
import { chunksOf } from '../../node/zip/read-entries.ts';
import { printLines } from '../display/output.ts';
import { printable, printError, printNote } from '../display/print.ts';
import { formatSize, parseSize } from '../display/sizes.ts';
import { refuseTerminalInput, textOnly } from '../display/terminal.ts';
import { EXIT } from '../exit-status.ts';
import { forEachInput } from '../files/inputs.ts';
import { examples } from '../options/help.ts';
import { addThreadsOption } from '../options/threads.ts';
import { wholeNumber } from '../options/whole-number.ts';
import { consume, openArchive, type VisitFlags, visitAll } from '../zip/archives.ts';
import { readExtractFlag } from '../zip/arguments.ts';
import { loadEncoding } from '../zip/encodings.ts';
import { commentLines, entryLine, listing } from '../zip/listing.ts';
import { Patterns } from '../zip/patterns.ts';

interface Flags extends VisitFlags {
  list?: boolean;
  verbose?: boolean;
  zipinfo?: boolean;
  1?: boolean;
  test?: boolean;
  pipe?: boolean;
  stdout?: boolean;
  directory?: string;
  overwrite?: boolean;
  never?: boolean;
  update?: boolean;
  junkPaths?: boolean;
  exclude?: string[];
  encoding?: string;
  maxEntries?: number;
  /** How often -q was given. */
  quietness: number;
}

/** The archive, and the entries that the command is about. */
interface Chosen {
  source: Source;
  reader: ZipReader;
  entries: PlacedEntry[];
  /** Whether names or -x chose them. */
  isPicked: boolean;
}

/** These ask for files. Scripts also give -o, -n and -j when they write none, and Info-ZIP allows it. */
const FOR_FILES = ['directory', 'update'];
const MODES = ['list', 'verbose', 'zipinfo', 'test', 'pipe', 'stdout'];

const EXAMPLES = examples({
  'huffkit unzip site.zip -d out': 'extract it into a folder',
  'huffkit unzip -l site.zip': 'list it',
  "huffkit unzip -p book.epub '*.opf'": 'print the entries that match',
});

/** A flag that chooses something other than extracting. It cannot be given with another, but for those it `allows`. */
function mode(flags: string, description: string, ...allows: string[]): Option {
  const option = new Option(flags, description);
  return option.conflicts([
    ...FOR_FILES,
    ...MODES.filter((name) => name !== option.name() && !allows.includes(name)),
  ]);
}

export function define(command: Command): void {
  let quietness = 0;
  command
    .description(
      "Extract, list or test a ZIP archive, as Info-ZIP's unzip does. Nothing is written outside the folder.",
    )
    .argument('<archive>', 'the input; - is stdin')
    .argument('[names...]', 'only the entries that match; * matches / too')
    .addOption(mode('-l, --list', 'list the entries', 'verbose'))
    .addOption(mode('-v, --verbose', 'list them with their methods, compressed sizes and checksums', 'list'))
    .addOption(mode('-Z, --zipinfo', 'as -Z1: list their names alone'))
    .addOption(new Option('-1').hideHelp())
    .addOption(mode('-t, --test', 'verify the entries, and write nothing'))
    .addOption(mode('-p, --pipe', 'write the contents to stdout'))
    .addOption(mode('-c, --stdout', 'write the contents to stdout, each under its name'))
    .option('-d, --directory <folder>', 'extract into this folder')
    .addOption(new Option('-o, --overwrite', 'replace files that exist').conflicts('never'))
    .option('-n, --never', 'skip entries whose files exist')
    .option('-u, --update', 'replace only the files that are older than their entries')
    .option('-j, --junk-paths', 'put all files in one folder, without their paths')
    .option('-x, --exclude <patterns...>', 'leave out the entries that match')
    .option('-O, --encoding <name>', 'the encoding of names that are not marked as UTF-8, such as cp932')
    .option(
      '--max-output <size>',
      "refuse more content than this (to extract: 8 GiB, or 200 times the archive's size)",
      parseSize,
    )
    .option(
      '--max-entries <count>',
      'refuse more entries than this (default: 1048576)',
      wholeNumber(0, 2 ** 26),
    )
    .option('-q, --quiet', 'print errors only; -qq also leaves out the header and the total of a list')
    .on('option:quiet', () => quietness++);
  readExtractFlag(command);
  addThreadsOption(command)
    .addHelpText('after', EXAMPLES)
    .action((archive, names, flags) => run(archive, names, { ...flags, quietness }, command));
}

/** Info-ZIP fails for a name that matches nothing, unless it only lists. */
function choose(all: PlacedEntry[], names: string[], flags: Flags, isListing: boolean): PlacedEntry[] {
  const readings = (pattern: string): string[] => [pattern, pattern.replace(/^(\.\/)+/, '')];
  const [named, excluded] = [new Patterns(names, readings), new Patterns(flags.exclude ?? [], readings)];
  const entries = all.filter(({ name }) => {
    const isNamed = named.matches(name) || named.isEmpty;
    return !excluded.matches(name) && isNamed;
  });
  for (const pattern of named.unmatched) printError(`${pattern}: No entry matches.`);
  for (const pattern of excluded.unmatched) printError(`${pattern}: Warning: this pattern matches nothing.`);
  const isAllExcluded = entries.length === 0 && all.length > 0 && named.unmatched.length === 0;
  if (isAllExcluded) printError('-x leaves out every entry.');
  if (isAllExcluded || (named.unmatched.length > 0 && (!isListing || entries.length === 0)))
    process.exitCode = EXIT.failure;
  return entries;
}

async function printHeading({ source, reader }: Chosen, { quiet }: Flags): Promise<void> {
  if (!quiet)
    await printLines([`Archive:  ${printable(source.name)}`, ...commentLines(await reader.comment())]);
}

async function test(chosen: Chosen, flags: Flags): Promise<void> {
  const { source, reader, entries } = chosen;
  await printHeading(chosen, flags);
  // They are printed afterwards, so that they do not run into the progress bar.
  const passed: string[] = [];
  await visitAll(source, reader, entries, flags, async ({ name }, content) => {
    await consume(content);
    if (!flags.quiet) passed.push(name);
  });
  await printLines(passed.map((name) => `${entryLine('testing', name)} OK`));
  if (process.exitCode || flags.quietness >= 2) return;
  const archive = printable(source.name);
  await printLines([
    chosen.isPicked
      ? `No errors detected in ${archive} for the ${entries.length} ${entries.length === 1 ? 'file' : 'files'} tested.`
      : `No errors detected in compressed data of ${archive}.`,
  ]);
}

async function print(chosen: Chosen, flags: Flags): Promise<void> {
  const { source, reader, entries } = chosen;
  const hasNames = flags.stdout && !flags.quiet;
  if (hasNames) await printHeading(chosen, flags);
  const sink = await stdoutSink(source);
  await visitAll(source, reader, entries, { ...flags, quiet: true }, ({ name, method }, content) => {
    async function* job(): AsyncIterable<Uint8Array> {
      const verb = method === STORED ? 'extracting' : method === BZIP2 ? 'bunzipping' : 'inflating';
      if (hasNames) yield Buffer.from(`${entryLine(verb, name)}\n`);
      yield* chunksOf(content);
      if (hasNames) yield Buffer.from('\n');
    }
    return sink.write(sink.kind === 'terminal' ? textOnly(job, 'Redirect it.')(source) : job());
  });
}

async function extract({ source, reader, entries }: Chosen, flags: Flags): Promise<void> {
  const { directory = '.', maxOutput = defaultExtractionLimit(await reader.file.size()) } = flags;
  checkTotal(entries, maxOutput);
  const destination = new Destination(directory, {
    existing: flags.never ? 'skip' : flags.update ? 'update' : flags.overwrite ? 'replace' : 'refuse',
    strip: flags.junkPaths ? 'all' : 0,
    input: source.stats,
    onWarning: printError,
  });
  let [count, size] = [0, 0];
  await visitAll(source, reader, entries, { ...flags, maxOutput }, async (entry, content) => {
    if ((await destination.write(entry, content)) === undefined) return;
    count++;
    size += entry.size;
  });
  destination.finish();
  if (!flags.quiet)
    printNote(`${source.name} -> ${directory}: ${count} of ${entries.length} entries, ${formatSize(size)}`);
}

async function run(archive: string, names: string[], flags: Flags, command: Command): Promise<void> {
  if (flags.zipinfo !== flags[1])
    command.error('Of the listings of zipinfo, there is only -Z1. For details, use -v.');
  const encoding = flags.encoding === undefined ? undefined : await loadEncoding(flags.encoding);
  if (flags.encoding !== undefined && !encoding)
    command.error(
      `'${flags.encoding}' is no encoding that is known. Give a name such as cp437, cp866 or shift_jis.`,
    );
  const isListing = Boolean(flags.list || flags.verbose || flags.zipinfo);
  const isExtracting = !(isListing || flags.test || flags.pipe || flags.stdout);
  const path = !existsSync(archive) && existsSync(`${archive}.zip`) ? `${archive}.zip` : archive;
  return forEachInput([path], { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    const room = isExtracting ? (flags.directory ?? '.') : undefined;
    const reader = await openArchive(source, { encoding, maxEntries: flags.maxEntries }, room);
    const entries = choose((await reader.directory()).entries, names, flags, isListing);
    const chosen = { source, reader, entries, isPicked: names.length > 0 || Boolean(flags.exclude?.length) };
    if (flags.zipinfo) return printLines(entries.map(({ name }) => printable(name)));
    if (!isListing) return (isExtracting ? extract : flags.test ? test : print)(chosen, flags);
    await printHeading(chosen, flags);
    await printLines(listing(entries, flags.verbose === true, flags.quietness));
  });
}
