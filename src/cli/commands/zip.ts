import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { MAX_LEVEL } from '../../formats/gzip/deflate-settings.ts';
import { STORED } from '../../formats/zip/records/numbers.ts';
import { Archive } from '../../formats/zip/write/archive.ts';
import { Source } from '../../node/files/source.ts';
import type { ListedFile } from '../../node/zip/list-files.ts';
import { ArchiveWriter, type WrittenEntry } from '../../node/zip/write-files.ts';
import { printError, printNote } from '../display/print.ts';
import { showCounted } from '../display/show.ts';
import { formatSize } from '../display/sizes.ts';
import { reportFailure } from '../failure.ts';
import { readWhole, STANDARD_STREAM } from '../files/inputs.ts';
import { examples } from '../options/help.ts';
import { shorthandsOf } from '../options/shorthand.ts';
import { addThreadsOption, type ThreadsFlags } from '../options/threads.ts';
import { wholeNumber } from '../options/whole-number.ts';
import { showProgress } from '../progress/show.ts';
import { keepHeapSmall } from '../zip/archives.ts';
import { linesOf, readAsInfoZip } from '../zip/arguments.ts';
import { removeFiles } from '../zip/move.ts';
import { makeReproducible, type Plan, planWriting, reproducibleTime } from '../zip/plan.ts';
import { reportLeftOut, Selection, type SelectionFlags } from '../zip/selection.ts';
import { openTarget, type Target } from '../zip/target.ts';

interface Flags extends ThreadsFlags, SelectionFlags {
  delete?: boolean;
  update?: boolean;
  filesync?: boolean;
  move?: boolean;
  namesStdin?: boolean;
  reproducible?: boolean;
  level?: number;
  verbose?: boolean;
}

const EXAMPLES = examples({
  'huffkit zip -r site.zip site': 'archive a folder',
  "huffkit zip -r9 src.zip . -x '.git/*' '*.log'": 'use level 9, and leave some files out',
  'huffkit zip -r -FS site.zip site': 'bring an archive up to date with its folder',
  "huffkit zip -d site.zip '*.map'": 'delete the entries that match',
});

export function define(command: Command): void {
  command
    .description("Make a ZIP archive, or change one that exists, as Info-ZIP's zip does.")
    .argument('<archive>', 'the output; .zip is added to a name without a suffix, and - is stdout')
    .argument('[paths...]', 'the files and folders, or with -d, patterns for entries')
    .option('-r, --recurse-paths', 'include the contents of folders')
    .option(
      '-x, --exclude <patterns...>',
      'leave out the names that match; * matches / too, and @FILE is a list',
    )
    .option('-i, --include <patterns...>', 'take only the names that match')
    .option('-@, --names-stdin', 'read more paths from stdin, one on each line')
    .addOption(
      new Option('-u, --update', 'replace only the entries whose files are newer').conflicts('filesync'),
    )
    .option(
      '--filesync',
      'replace what differs, and delete the entries that are not selected; -FS is short for it',
    )
    .addOption(new Option('-d, --delete', 'delete entries').conflicts(['update', 'filesync', 'reproducible']))
    .option('-m, --move', 'remove the files once the archive is safely on disk')
    .option('-j, --junk-paths', 'store names without their folders')
    .option('-D, --no-dir-entries', 'give folders no entries of their own')
    .option('-y, --symlinks', 'store symbolic links as links')
    .addOption(
      new Option(
        '--reproducible',
        'sort the files, give them plain modes, and date them SOURCE_DATE_EPOCH or 1980',
      ).conflicts('update'),
    )
    .option(
      '--level <level>',
      `from 0 (store) to ${MAX_LEVEL} (smallest); 6 by default; -0 to -9 are short for it`,
      wholeNumber(0, MAX_LEVEL),
    )
    .option('-q, --quiet', 'print only errors, and warnings of what was left out or matched nothing')
    .option('-v, --verbose', 'name each file')
    // Info-ZIP's -X leaves out the owners of files. We never store them, so it has nothing to do.
    .addOption(new Option('-X').hideHelp());
  const shorthand = shorthandsOf<Flags>(command);
  for (let level = 0; level <= 9; level++) shorthand(`-${level}`, 'level', level);
  readAsInfoZip(addThreadsOption(command).addHelpText('after', EXAMPLES).action(run));
}

function plan(paths: string[], target: Target, flags: Flags): Plan {
  const entries = target.earlier?.archive.entries ?? [];
  const selection = new Selection(flags);
  if (flags.delete) {
    if (!target.earlier) throw new Error('There is no such archive.');
    const deleted = selection.toDelete(paths, entries);
    selection.reportUnmatched();
    if (deleted.size === 0) throw new Error('There is nothing to delete.');
    return { members: entries.map((old) => ({ old, isDeleted: deleted.has(old) })), current: new Map() };
  }
  if (flags.update && paths.length === 0) selection.gatherAgain(entries, target.stats);
  else selection.gather(paths, entries, target.stats);
  selection.reportUnmatched();
  // Info-ZIP makes an empty archive if it is -i that finds nothing, though not with -FS.
  if (selection.files.size === 0 && (entries.length > 0 || !flags.include))
    throw new Error(
      `There is nothing to add.${flags.recursePaths || flags.update ? '' : ' For a folder, use -r.'}`,
    );
  if (flags.reproducible) makeReproducible(selection.files);
  return planWriting(flags.update ? 'update' : flags.filesync ? 'sync' : 'add', entries, selection);
}

function describe({ name, method, size, compressedSize }: WrittenEntry): string {
  const saving = size === 0 ? 0 : Math.round(100 - (100 * compressedSize) / size);
  return `  adding: ${name} (${method === STORED ? 'stored' : 'deflated'} ${saving}%)`;
}

/** Gives the files that are now in the archive as they are on disk. */
async function write(name: string, target: Target, { members }: Plan, flags: Flags): Promise<ListedFile[]> {
  const earlier = target.earlier?.archive;
  const files = members.flatMap(({ file }) => file ?? []);
  const deleted = members.flatMap(({ old, isDeleted }) => (old && isDeleted ? old.name : []));
  const failed = new Set<ListedFile>();
  let count = 0;
  const watched = { name, bytesRead: 0, bytesWritten: 0 };
  const writer = new ArchiveWriter(new Archive(earlier?.comment ?? new Uint8Array(0)), members, {
    earlier,
    level: flags.level,
    threads: flags.threads,
    mtime: flags.reproducible ? reproducibleTime() : undefined,
    isLocalTime: !flags.reproducible,
    onProgress: (now) => Object.assign(watched, now),
    onEntry(entry) {
      count++;
      if (flags.verbose) printNote(describe(entry));
    },
    onError(error, file) {
      failed.add(file);
      if (error.code === 'CHANGED')
        printError(`${error.file}: ${error.message}${flags.move ? ' It is not removed.' : ''}`);
      else reportLeftOut(error);
    },
  });
  const isSilent = flags.quiet || name === STANDARD_STREAM;
  const endProgress = isSilent || flags.verbose ? undefined : showProgress(watched);
  await target.write(writer.chunks(), flags.move === true).finally(endProgress);

  for (const entry of flags.verbose ? deleted : []) printNote(`deleting: ${entry}`);
  const sizes = `${formatSize(watched.bytesRead)} -> ${formatSize(watched.bytesWritten)}`;
  const done = [
    deleted.length > 0 && `deleted ${showCounted(deleted.length, 'entry', 'entries')}`,
    (count > 0 || deleted.length === 0) &&
      `${earlier ? 'added' : 'wrote'} ${showCounted(count, 'entry', 'entries')}, ${sizes}`,
  ];
  if (!isSilent) printNote(`${name}: ${done.filter(Boolean).join(', ')}`);
  return files.filter((file) => !failed.has(file));
}

async function change(name: string, given: string[], flags: Flags): Promise<void> {
  const listed = flags.namesStdin ? linesOf(String(await readWhole(await Source.stdin(), () => {}))) : [];
  const target = await openTarget(name);
  try {
    const planned = plan([...listed, ...given], target, flags);
    const { members } = planned;
    keepHeapSmall(members.length);
    const hasWork =
      members.length === 0 ? !flags.filesync : members.some(({ file, isDeleted }) => file || isDeleted);
    const written = hasWork ? await write(name, target, planned, flags) : [];
    if (flags.move && !flags.delete) await removeFiles(written, planned.current, target.earlier?.reader);
    if (!hasWork && flags.update) throw new Error('There is nothing to update.');
    if (!hasWork && !flags.quiet) printNote(`${name}: is up to date`);
  } finally {
    target.close?.();
  }
}

function run(archive: string, paths: string[], flags: Flags, command: Command): Promise<void> {
  if (paths.length === 0 && !flags.namesStdin && !flags.update)
    command.error("missing required argument 'paths'");
  if (paths.includes(STANDARD_STREAM) && !flags.delete)
    command.error(
      'An entry is not read from stdin. For a list of paths, use -@; for a file named -, use ./-.',
    );
  if (archive === STANDARD_STREAM && (flags.move || flags.delete))
    command.error('-m and -d need an archive that is a file. What goes to stdout may never reach a disk.');
  for (const [flag, isGiven] of Object.entries({ '-m': flags.move, '-r': flags.recursePaths }))
    if (flags.delete && isGiven) printError(`Warning: ${flag} has no effect with -d.`);
  const name = archive === STANDARD_STREAM || extname(archive) ? archive : `${archive}.zip`;
  return change(name, paths, flags).catch((error) => reportFailure(error, name));
}
