// Decodes many entries of an archive: small ones in batches on threads, and a large one as a stream.

import type { FileHandleLike } from '../../core/read-at.ts';
import { partsOf, taskOf } from '../../core/tasks/task.ts';
import { MIB, type Workload } from '../../core/tasks/threads.ts';
import { Bunzip2 } from '../../formats/bzip2/bunzip2.ts';
import { unpackEntries } from '../../formats/tasks.ts';
import type { DirectoryOptions } from '../../formats/zip/options.ts';
import { ZipReader } from '../../formats/zip/read/reader.ts';
import type { PlacedEntry, ZipEntry } from '../../formats/zip/records/entry.ts';
import { takeBuffer } from '../buffers.ts';
import type { Source } from '../files/source.ts';
import type { AsyncOptions } from '../run-job.ts';
import { type Batch, runBatches } from '../threads/batches.ts';
import { inBatches } from './in-batches.ts';

const WORKLOAD: Workload = { speed: 300, taskLength: 2 * MIB, worthwhile: 24 * MIB };
const MAX_SMALL_SIZE = 4 * MIB;
/** Sending an entry to a worker takes as long as decoding this many of its bytes. */
const COST_OF_SENDING = 1024;

/** Verified bytes that last until the next entry is asked for, or chunks that are verified as they are read. */
export type Content = Uint8Array | AsyncIterable<Uint8Array>;

/** Only these are given reused buffers to fill. A caller's source must not see what other work left there. */
const ownReaders = new WeakSet<ZipReader>();

const sizeOf = (entry: PlacedEntry): number => Math.max(entry.size, entry.limit - entry.position);
const isSmall = (entry: PlacedEntry): boolean => !entry.obstacle && sizeOf(entry) <= MAX_SMALL_SIZE;

/** The entries of a batch follow each other in the file, so one read gets them all. */
const mayFollow = (entry: PlacedEntry, last: PlacedEntry): boolean =>
  isSmall(last) && isSmall(entry) && last.limit === entry.position;

/** A bad entry fails when its content is read, and the others go on. */
export async function* readEntries(
  reader: ZipReader,
  entries: ZipEntry[],
  { threads, signal }: AsyncOptions,
): AsyncIterable<[ZipEntry, Content]> {
  const size = entries.reduce((sum, entry) => sum + Math.max(0, entry.size - COST_OF_SENDING), 0);
  async function* split(batchSize: number): AsyncIterator<Batch<PlacedEntry[]>> {
    for (const batch of inBatches(entries as PlacedEntry[], batchSize, sizeOf, mayFollow)) {
      const [{ position }, { limit }] = [batch[0], batch[batch.length - 1]];
      const read = (length: number) =>
        reader.file.read(position, length, ownReaders.has(reader) ? takeBuffer(length) : undefined);
      yield isSmall(batch[0]) ? [batch, taskOf(unpackEntries, await read(limit - position), batch)] : [batch];
    }
  }
  for await (const [batch, result] of runBatches(WORKLOAD, { threads, size, signal }, split)) {
    // A batch stops at a bad entry. That and the rest are read one by one, so that each has its own error.
    const parts = [...partsOf(result)];
    for (const [index, entry] of batch.entries())
      yield [entry, parts[index]?.[0] ?? reader.decode(entry, { bzip2: Bunzip2 })];
  }
}

/** A reader of an open file, which must stay open while it is used. */
export function readerOf(
  file: Pick<Source, 'fill'>,
  size: number,
  { encoding, maxEntries }: DirectoryOptions = {},
): ZipReader {
  const read: FileHandleLike['read'] = async (room, offset, length, position) => ({
    bytesRead: file.fill(room.subarray(offset, offset + length), position),
  });
  const reader = new ZipReader({ read }, { encoding, maxEntries, size, bzip2: Bunzip2 });
  ownReaders.add(reader);
  return reader;
}

export async function* chunksOf(content: Content): AsyncIterable<Uint8Array> {
  yield* content instanceof Uint8Array ? [content] : content;
}
