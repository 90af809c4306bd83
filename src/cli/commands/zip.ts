import { statSync } from 'node:fs';
import { basename, extname, normalize, resolve, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { MAX_LEVEL } from '../../formats/gzip/deflate-settings.ts';
import type { ZipReader } from '../../formats/zip/reader.ts';
import { STORED } from '../../formats/zip/records.ts';
import { writeAtomically } from '../../node/atomic-file.ts';
import { Source } from '../../node/source.ts';
import { STDOUT, writeChunks } from '../../node/write-chunks.ts';
import { type ListedFile, listFiles } from '../../node/zip/list-files.ts';
import { readerOf } from '../../node/zip/read-entries.ts';
import { type Member, type WritingOptions, writeArchive } from '../../node/zip/write-files.ts';
import { NEW_FILE_MODE } from '../../node/zip/zip-folder.ts';
import { reportFailure } from '../failure.ts';
import { examples } from '../help.ts';
import { STANDARD_STREAM } from '../inputs.ts';
import { printError, printNote } from '../print.ts';
import { showProgress } from '../progress.ts';
import { shorthandsOf } from '../shorthand.ts';
import { formatSize } from '../sizes.ts';
import { addThreadsOption, type ThreadsFlags } from '../threads.ts';
import { wholeNumber } from '../whole-number.ts';
import { matcherOfAny } from '../zip/patterns.ts';

interface Flags extends ThreadsFlags {
  recursePaths?: boolean;
  exclude?: string[];
  junkPaths?: boolean;
  symlinks?: boolean;
  dirEntries: boolean;
  level?: number;
  quiet?: boolean;
  verbose?: boolean;
}

const EXAMPLES = examples({
  'huffkit zip -r site.zip site': 'archive a folder',
  "huffkit zip -r9 src.zip . -x '.git/*' '*.log'": 'use level 9, and leave some files out',
});

export function define(command: Command): void {
  command
    .description("Put files into a ZIP archive, or add them to one that exists, as Info-ZIP's zip does.")
    .argument('<archive>', 'the output; .zip is added to a name without a suffix, and - is stdout')
    .argument('<paths...>', 'the files and folders')
    .option('-r, --recurse-paths', 'include the contents of folders')
    .option('-x, --exclude <patterns...>', 'leave out the names that match; * matches / too')
    .option('-j, --junk-paths', 'store names without their folders')
    .option('-D, --no-dir-entries', 'give folders no entries of their own')
    .option('-y, --symlinks', 'store symbolic links as links')
    .option(
      '--level <level>',
      `from 0 (store) to ${MAX_LEVEL} (smallest); 6 by default; -0 to -9 are short for it`,
      wholeNumber(0, MAX_LEVEL),
    )
    .option('-q, --quiet', 'print errors only')
    .option('-v, --verbose', 'name each file')
    // It leaves out owners, which are never stored.
    .addOption(new Option('-X').hideHelp());
  const shorthand = shorthandsOf<Flags>(command);
  for (let level = 0; level <= 9; level++) shorthand(new Option(`-${level}`).hideHelp(), 'level', level);
  addThreadsOption(command).addHelpText('after', EXAMPLES).action(run);
}

/** A path loses what would lead out of the folder that it is extracted into. */
function nameOf(path: string): string {
  const parts = normalize(path).split(sep);
  return parts.filter((part) => !/^(\.{0,2}|[a-z]:)$/i.test(part)).join('/');
}

function gather(archive: string, paths: string[], flags: Flags): Map<string, ListedFile> {
  const isExcluded = matcherOfAny(flags.exclude);
  const walk = {
    isRecursive: flags.recursePaths === true,
    followLinks: !flags.symlinks,
    output: statSync(archive, { bigint: true, throwIfNoEntry: false }),
    // Only a pattern that takes all that is in a folder keeps the walk out of it.
    filter: (name: string) => !isExcluded(name.endsWith('/') ? `${name}\0/\0` : name),
  };
  const files = new Map<string, ListedFile>();
  for (const path of paths) {
    for (const file of listFiles(path, nameOf(path), walk)) {
      if (file.type === 'folder' && !flags.recursePaths && !flags.quiet)
        printError(`${path}: Is a folder. Use -r to take what is in it.`);
      if (file.type === 'folder' && (flags.junkPaths || !flags.dirEntries || isExcluded(file.name))) continue;
      const name = flags.junkPaths ? basename(file.name) : file.name;
      const other = files.get(name)?.path;
      if (other !== undefined && resolve(other) !== resolve(file.path))
        throw new Error(`${other} and ${file.path} would both be named ${name}.`);
      files.set(name, { ...file, name });
    }
  }
  if (files.size === 0)
    throw new Error(`There is nothing to add.${flags.recursePaths ? '' : ' For a folder, use -r.'}`);
  return files;
}

/** A file takes the place of the entry of its name. The others come last. */
async function merge(reader: ZipReader, files: Map<string, ListedFile>): Promise<Member[]> {
  const members = (await reader.entries()).map((entry) => {
    const file = files.get(entry.name);
    files.delete(entry.name);
    return file ?? { reader, entry };
  });
  return [...members, ...files.values()];
}

async function write(archive: string, paths: string[], flags: Flags): Promise<void> {
  const isStdout = archive === STANDARD_STREAM;
  if (isStdout && process.stdout.isTTY)
    throw new Error('An archive is not written to a terminal. Redirect it, or name a file.');
  const files = gather(archive, paths, flags);
  const count = files.size;
  const earlier =
    !isStdout && statSync(archive, { throwIfNoEntry: false })
      ? await Source.open(archive, { regularOnly: true })
      : undefined;
  const watched = { name: archive, bytesRead: 0, bytesWritten: 0 };
  const endProgress = flags.quiet || flags.verbose || isStdout ? undefined : showProgress(watched);
  try {
    const reader = earlier && readerOf(earlier, {});
    const options: WritingOptions = {
      level: flags.level,
      threads: flags.threads,
      comment: await reader?.comment(),
      onProgress: (now) => Object.assign(watched, now),
      onEntry({ name, method, size, compressedSize }) {
        const saving = size === 0 ? 0 : Math.round(100 - (100 * compressedSize) / size);
        if (flags.verbose)
          printNote(`  adding: ${name} (${method === STORED ? 'stored' : 'deflated'} ${saving}%)`);
      },
    };
    const chunks = writeArchive(reader ? await merge(reader, files) : [...files.values()], options);
    const like = earlier ? Number(earlier.stats.mode) & 0o777 : NEW_FILE_MODE;
    await (isStdout
      ? writeChunks('stdout', STDOUT, chunks)
      : writeAtomically(archive, chunks, { overwrite: Boolean(earlier), durable: Boolean(earlier), like }));
  } finally {
    endProgress?.();
    earlier?.close();
  }
  if (!flags.quiet && !isStdout)
    printNote(
      `${archive}: ${earlier ? 'added' : 'wrote'} ${count} ${count === 1 ? 'entry' : 'entries'}, ${formatSize(watched.bytesRead)} -> ${formatSize(watched.bytesWritten)}`,
    );
}

function run(name: string, paths: string[], flags: Flags): Promise<void> {
  const archive = name === STANDARD_STREAM || extname(name) ? name : `${name}.zip`;
  return write(archive, paths, flags).catch((error) => reportFailure(error, archive));
}
