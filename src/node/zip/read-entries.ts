// Decodes many entries of an archive: small ones in batches on threads, and a large one as a stream.
import { MIB, type Workload } from '../../core/threads.ts';
import { Bunzip2 } from '../../formats/bzip2/bunzip2.ts';
import type { PlacedEntry, ZipEntry } from '../../formats/zip/entry.ts';
import type { DirectoryOptions } from '../../formats/zip/options.ts';
import { ZipReader } from '../../formats/zip/reader.ts';
import type { AsyncOptions } from '../run-job.ts';
import type { Source } from '../source.ts';
import { Batches, MAX_BATCH_COUNT } from '../threads/batches.ts';
import { partsOf } from '../threads/task-queue.ts';

const WORKLOAD: Workload = { speed: 300, taskLength: 2 * MIB, worthwhile: 24 * MIB };
const MAX_SMALL_SIZE = 4 * MIB;
/** Sending an entry to a worker takes as long as decoding this many of its bytes. */
const COST_OF_SENDING = 1024;

/** Verified bytes, or chunks that are verified as they are read. */
export type Content = Uint8Array | AsyncIterable<Uint8Array>;

const isSmall = (entry: PlacedEntry): boolean =>
  !entry.obstacle && Math.max(entry.size, entry.limit - entry.position) <= MAX_SMALL_SIZE;

/** The entries of a batch follow each other in the file, so one read gets them all. */
function* inBatches(entries: PlacedEntry[], size: number): Iterable<PlacedEntry[]> {
  let [batch, total]: [PlacedEntry[], number] = [[], 0];
  for (const entry of entries) {
    const last = batch.at(-1);
    if (
      last &&
      !(
        isSmall(last) &&
        isSmall(entry) &&
        last.limit === entry.position &&
        total < size &&
        batch.length < MAX_BATCH_COUNT
      )
    ) {
      yield batch;
      [batch, total] = [[], 0];
    }
    batch.push(entry);
    total += Math.max(entry.size, entry.limit - entry.position);
  }
  if (batch.length > 0) yield batch;
}

/** A bad entry fails when its content is read, and the others go on. */
export async function* readEntries(
  reader: ZipReader,
  entries: ZipEntry[],
  { threads, signal }: AsyncOptions,
): AsyncIterable<[ZipEntry, Content]> {
  const size = entries.reduce((sum, entry) => sum + Math.max(0, entry.size - COST_OF_SENDING), 0);
  const batches = new Batches(WORKLOAD, { threads, size, kind: 'call' }, signal);
  async function start(details: PlacedEntry[]): Promise<[ZipEntry, Content][]> {
    const [{ position }, { limit }] = [details[0], details[details.length - 1]];
    const result =
      isSmall(details[0]) &&
      (await batches.run({
        name: 'unzip',
        bytes: await reader.file.read(position, limit - position),
        details,
      }));
    if (!result) return details.map((entry) => [entry, reader.decode(entry, { bzip2: Bunzip2 })]);
    return Array.from(partsOf(result), ([content], index) => [details[index], content]);
  }
  for await (const batch of batches.map(inBatches(entries as PlacedEntry[], batches.size), start))
    yield* batch;
}

/** A reader of an open file, which must stay open while it is used. */
export function readerOf(
  file: Pick<Source, 'readAt'>,
  size: number,
  { encoding, maxEntries }: DirectoryOptions = {},
): ZipReader {
  return new ZipReader((position, length) => file.readAt(position, length), {
    encoding,
    maxEntries,
    size,
    bzip2: Bunzip2,
  });
}

export async function* chunksOf(content: Content): AsyncIterable<Uint8Array> {
  yield* content instanceof Uint8Array ? [content] : content;
}
