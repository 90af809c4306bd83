import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { checkTotal } from '../../formats/zip/content.ts';
import { readDirectoryOptions } from '../../formats/zip/directory.ts';
import type { ZipEntry } from '../../formats/zip/entry.ts';
import type { ZipReader } from '../../formats/zip/reader.ts';
import { stdoutSink } from '../../node/sink.ts';
import type { Source } from '../../node/source.ts';
import { chunksOf, Destination } from '../../node/zip/destination.ts';
import { printLines } from '../display/output.ts';
import { EXIT } from '../exit-status.ts';
import { examples } from '../help.ts';
import { forEachInput } from '../inputs.ts';
import { printable, printError, printNote } from '../print.ts';
import { formatSize, parseSize } from '../sizes.ts';
import { refuseTerminalInput, textOnly } from '../terminal.ts';
import { addThreadsOption } from '../threads.ts';
import { wholeNumber } from '../whole-number.ts';
import { consume, openArchive, type VisitFlags, visitAll } from '../zip/archives.ts';
import { matcherOf, matcherOfAny } from '../zip/patterns.ts';

interface Flags extends VisitFlags {
  list?: boolean;
  test?: boolean;
  pipe?: boolean;
  directory?: string;
  overwrite?: boolean;
  never?: boolean;
  junkPaths?: boolean;
  exclude?: string[];
  encoding?: string;
  maxEntries?: number;
}

const FOR_FILES = ['directory', 'overwrite', 'never', 'junkPaths'];

const EXAMPLES = examples({
  'huffkit unzip site.zip -d out': 'extract it into a folder',
  'huffkit unzip -l site.zip': 'list it',
  "huffkit unzip -p book.epub '*.opf'": 'print the entries that match',
});

function parseEncoding(encoding: string): string {
  try {
    readDirectoryOptions({ encoding });
    return encoding;
  } catch {
    throw new InvalidArgumentError('Give a name such as cp437, cp866 or shift_jis.');
  }
}

export function define(command: Command): void {
  command
    .description(
      "Extract, list or test a ZIP archive, as Info-ZIP's unzip does. Nothing is written outside the folder.",
    )
    .argument('<archive>', 'the input; - is stdin')
    .argument('[names...]', 'only the entries that match; * matches / too')
    .addOption(new Option('-l, --list', 'list the entries').conflicts([...FOR_FILES, 'test', 'pipe']))
    .addOption(
      new Option('-t, --test', 'verify the entries, and write nothing').conflicts([...FOR_FILES, 'pipe']),
    )
    .addOption(new Option('-p, --pipe', 'write the contents to stdout').conflicts(FOR_FILES))
    .option('-d, --directory <folder>', 'extract into this folder')
    .addOption(new Option('-o, --overwrite', 'replace files that exist').conflicts('never'))
    .option('-n, --never', 'skip entries whose files exist')
    .option('-j, --junk-paths', 'put all files in one folder, without their paths')
    .option('-x, --exclude <patterns...>', 'leave out the entries that match')
    .option('-O, --encoding <name>', 'the encoding of names that are not marked as UTF-8', parseEncoding)
    .option('--max-output <size>', 'refuse more content than this', parseSize)
    .option(
      '--max-entries <count>',
      'refuse more entries than this (default: 1048576)',
      wholeNumber(0, 2 ** 26),
    )
    .option('-q, --quiet', 'print errors only');
  addThreadsOption(command).addHelpText('after', EXAMPLES).action(run);
}

function choose(entries: ZipEntry[], names: string[], flags: Flags): ZipEntry[] {
  const present = entries.map(({ name }) => name);
  for (const pattern of names) {
    if (present.some(matcherOf(pattern))) continue;
    printError(`${pattern}: No entry matches.`);
    process.exitCode = EXIT.failure;
  }
  const [isNamed, isExcluded] = [matcherOfAny(names), matcherOfAny(flags.exclude)];
  return entries.filter(({ name }) => (names.length === 0 || isNamed(name)) && !isExcluded(name));
}

/** In the columns of `unzip -l`, which scripts cut apart. */
function* listing(archive: string, entries: ZipEntry[], { quiet }: Flags): Iterable<string> {
  const two = (value: number): string => String(value).padStart(2, '0');
  if (!quiet) yield `Archive:  ${printable(archive)}`;
  yield* ['  Length      Date    Time    Name', '---------  ---------- -----   ----'];
  for (const { name, size, mtime } of entries) {
    const day = `${mtime.getFullYear()}-${two(mtime.getMonth() + 1)}-${two(mtime.getDate())}`;
    yield `${String(size).padStart(9)}  ${day} ${two(mtime.getHours())}:${two(mtime.getMinutes())}   ${printable(name)}`;
  }
  yield '---------                     -------';
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  yield `${String(total).padStart(9)}                     ${entries.length} ${entries.length === 1 ? 'file' : 'files'}`;
}

async function extract(source: Source, reader: ZipReader, entries: ZipEntry[], flags: Flags): Promise<void> {
  const { directory = '.', junkPaths } = flags;
  checkTotal(entries, flags.maxOutput);
  const destination = new Destination(
    directory,
    flags.never ? 'skip' : flags.overwrite ? 'replace' : 'refuse',
  );
  let [count, size] = [0, 0];
  await visitAll(
    source,
    reader,
    entries.filter(({ type }) => !junkPaths || type !== 'folder'),
    flags,
    async (entry, content) => {
      if (!(await destination.write(entry, junkPaths ? basename(entry.name) : entry.name, content))) return;
      count++;
      size += entry.size;
    },
  );
  destination.finish();
  if (!flags.quiet)
    printNote(`${source.name} -> ${directory}: ${count} of ${entries.length} entries, ${formatSize(size)}`);
}

function run(archive: string, names: string[], flags: Flags): Promise<void> {
  const path = !existsSync(archive) && existsSync(`${archive}.zip`) ? `${archive}.zip` : archive;
  return forEachInput([path], { regularOnly: false }, async (source) => {
    refuseTerminalInput(source);
    const reader = await openArchive(source, { encoding: flags.encoding, maxEntries: flags.maxEntries });
    const entries = choose(await reader.entries(), names, flags);
    if (flags.list) return printLines(listing(source.name, entries, flags));
    if (flags.test) {
      const failures = await visitAll(source, reader, entries, flags, (_, content) => consume(content));
      if (failures === 0 && !process.exitCode)
        await printLines([`No errors detected in compressed data of ${printable(source.name)}.`]);
    } else if (flags.pipe) {
      const sink = await stdoutSink(source);
      await visitAll(source, reader, entries, { ...flags, quiet: true }, (_, content) => {
        const job = () => chunksOf(content);
        return sink.write(sink.kind === 'terminal' ? textOnly(job, 'Redirect it.')(source) : job());
      });
    } else await extract(source, reader, entries, flags);
  });
}
