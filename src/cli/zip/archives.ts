// What `unzip`, `test` and `inspect` share: telling an archive, opening it, and checking it.
import { setFlagsFromString } from 'node:v8';
import { SIGNATURE_LENGTH } from '../../detect/guess.ts';
import { recognize } from '../../formats/list.ts';
import { zipFormat } from '../../formats/zip/format.ts';
import type { DirectoryOptions } from '../../formats/zip/options.ts';
import { checkTotal } from '../../formats/zip/read/content.ts';
import type { ZipReader } from '../../formats/zip/read/reader.ts';
import type { ZipEntry } from '../../formats/zip/records/entry.ts';
import { FileError } from '../../node/files/file-error.ts';
import type { Source } from '../../node/files/source.ts';
import { visitEntries } from '../../node/zip/extract.ts';
import { type Content, readerOf } from '../../node/zip/read-entries.ts';
import { printError } from '../display/print.ts';
import { EXIT } from '../exit-status.ts';
import { describeFailure, isClosedPipe } from '../failure.ts';
import { isNamedAsArchive } from '../files/suffixes.ts';
import type { ThreadsFlags } from '../options/threads.ts';
import { showProgress } from '../progress/show.ts';
import { seekable } from './spool.ts';

const ADVICE: Record<string, string> = {
  EEXIST: 'Use -o to replace it, or -n to keep it.',
  SAME_FILE: 'Use -d to extract into another folder.',
};

export interface VisitFlags extends ThreadsFlags {
  maxOutput?: number;
  /** No progress bar is shown. */
  quiet?: boolean;
}

/** Whether a file begins as an archive does, or is named as one and does not begin as anything else that is read. */
export async function isArchive(source: Source): Promise<boolean> {
  const start = await source.peek(SIGNATURE_LENGTH);
  if (start.length >= zipFormat.signatureLength && zipFormat.recognizes(start)) return true;
  return isNamedAsArchive(source.name) && !recognize(start);
}

/**
 * After a long list of entries, V8 expects later objects to last too, and lets 100 MB of garbage gather. Changing its
 * flags makes workers slower to start, so a short list leaves them alone.
 */
export function keepHeapSmall(entryCount: number): void {
  if (entryCount < 20_000 || 'Bun' in globalThis || 'Deno' in globalThis) return;
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--heap-growing-percent=30');
}

/** `room` is a folder that is known to have space, in case the archive comes through a pipe. */
export async function openArchive(
  source: Source,
  options: DirectoryOptions = {},
  room?: string,
): Promise<ZipReader> {
  const file = await seekable(source, room);
  const reader = readerOf(file, file.size ?? 0, options);
  keepHeapSmall((await reader.directory()).entries.length);
  return reader;
}

/** Reports each entry that fails, and goes on. Gives how many did. */
export async function visitAll(
  { name }: Source,
  reader: ZipReader,
  entries: ZipEntry[],
  { threads, maxOutput = Infinity, quiet }: VisitFlags,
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
    const advice = error instanceof FileError && ADVICE[error.code];
    printError(advice ? `${error.file}: ${error.message} ${advice}` : describeFailure(error, name));
  }
  await visitEntries(
    reader,
    entries,
    { threads, limit: maxOutput, onError, onProgress: (now) => Object.assign(watched, now) },
    visit,
  ).finally(endProgress);
  return failures;
}

/** Reads to the end, which verifies it. */
export async function consume(content: Content): Promise<void> {
  if (!(content instanceof Uint8Array)) for await (const _ of content);
}
