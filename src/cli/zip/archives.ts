// What `unzip`, `test` and `inspect` share: telling an archive, opening it, and checking it.
import { setFlagsFromString } from 'node:v8';
import { readUint32 } from '../../core/bytes.ts';
import { SIGNATURE_LENGTH } from '../../core/signatures.ts';
import { recognize } from '../../formats/list.ts';
import { checkTotal } from '../../formats/zip/content.ts';
import type { DirectoryOptions } from '../../formats/zip/directory.ts';
import type { ZipEntry } from '../../formats/zip/entry.ts';
import { ZipReader } from '../../formats/zip/reader.ts';
import { END, LOCAL_HEADER } from '../../formats/zip/records.ts';
import { FileError } from '../../node/file-error.ts';
import type { Source } from '../../node/source.ts';
import { visitEntries } from '../../node/zip/extract.ts';
import { type Content, readerOf } from '../../node/zip/read-entries.ts';
import { EXIT } from '../exit-status.ts';
import { describeFailure, isClosedPipe } from '../failure.ts';
import { readWhole } from '../inputs.ts';
import { printError } from '../print.ts';
import { showProgress } from '../progress.ts';
import type { ThreadsFlags } from '../threads.ts';

/** The directory is at the end, so what comes through a pipe must be held whole. */
const MAX_PIPED_SIZE = 2 ** 31;

export interface VisitFlags extends ThreadsFlags {
  maxOutput?: number;
  /** No progress bar is shown. */
  quiet?: boolean;
}

/** Whether a file begins as an archive does, or is named as one and does not begin as anything else that is read. */
export async function isArchive(source: Source): Promise<boolean> {
  if (!source.stats.isFile()) return false;
  const start = await source.readAt(0, SIGNATURE_LENGTH);
  return (
    [LOCAL_HEADER, END].includes(readUint32(start, 0)) || (/\.zip$/i.test(source.name) && !recognize(start))
  );
}

export async function openArchive(source: Source, options: DirectoryOptions = {}): Promise<ZipReader> {
  // After a long directory, V8 expects later objects to last too, and lets 100 MB of garbage gather.
  if (!('Bun' in globalThis || 'Deno' in globalThis)) setFlagsFromString('--no-allocation-site-pretenuring');
  if (source.stats.isFile()) return readerOf(source, options);
  const checkLength = (length: number): void => {
    if (length > MAX_PIPED_SIZE) throw new Error('An archive over 2 GiB must be a file, not a pipe.');
  };
  return new ZipReader(await readWhole(source, checkLength), options);
}

/** Reports each entry that fails, and goes on. Gives how many did. */
export async function visitAll(
  { name }: Source,
  reader: ZipReader,
  entries: ZipEntry[],
  { threads, maxOutput, quiet }: VisitFlags,
  visit: (entry: ZipEntry, content: Content) => Promise<unknown>,
): Promise<number> {
  checkTotal(entries, maxOutput);
  const watched = { name, bytesRead: 0 };
  const endProgress = quiet ? undefined : showProgress(watched);
  let failures = 0;
  function onError(error: Error): void {
    if (isClosedPipe(error)) throw error;
    failures++;
    process.exitCode = EXIT.failure;
    printError(
      error instanceof FileError && error.code === 'EEXIST'
        ? `${error.file}: Already exists. Use -o to replace it, or -n to keep it.`
        : describeFailure(error, name),
    );
  }
  await visitEntries(
    reader,
    entries,
    { threads, onError, onProgress: (now) => Object.assign(watched, now) },
    visit,
  ).finally(endProgress);
  return failures;
}

/** Reads to the end, which verifies it. */
export async function consume(content: Content): Promise<void> {
  if (!(content instanceof Uint8Array)) for await (const _ of content);
}
