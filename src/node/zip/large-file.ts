// Writes the entry of a file that is too large to hold, on all threads.
import { runToEnd } from '../../core/codec/input.ts';
import { PIECE_SIZE } from '../../formats/gzip/deflater.ts';
import type { Summary } from '../../formats/zip/records/entry.ts';
import { DEFLATE, STORED } from '../../formats/zip/records/numbers.ts';
import type { Archive } from '../../formats/zip/write/archive.ts';
import type { Description } from '../../formats/zip/write/entry-options.ts';
import { EntryEncoder, pack } from '../../formats/zip/write/pack.ts';
import { mayBeWide, resultOf, storeAll } from '../../formats/zip/write/write-entry.ts';
import { throwIfAborted } from '../abort.ts';
import { FileError } from '../files/file-error.ts';
import { CHANGED, Source } from '../files/source.ts';
import { codecJob } from '../job.ts';
import type { AsyncOptions } from '../run-job.ts';

type Chunks = AsyncGenerator<Uint8Array, Summary>;

/** A log may grow between two passes, and its start is then still what the first pass saw. */
async function* upTo(size: number, source: Source): AsyncIterable<Uint8Array> {
  let left = size;
  for await (const chunk of source) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

export class LargeFile {
  /** Whether it was written to during the last pass, so that its entry may mix old and new. */
  hasChanged = false;
  readonly #path: string;
  readonly #entry: Description;
  readonly #options: AsyncOptions;
  #size = 0;
  /** If it is to be stored. Stored data does not mark its own end, so its header must have its size. */
  #stored: Summary | undefined;

  private constructor(path: string, entry: Description, options: AsyncOptions) {
    this.#path = path;
    this.#entry = entry;
    this.#options = options;
  }

  /** Chooses the method. A file whose start does not shrink is tried whole, before anything is written. */
  static async open(path: string, entry: Description, options: AsyncOptions): Promise<LargeFile> {
    const file = new LargeFile(path, entry, options);
    const source = await Source.open(path, { regularOnly: true });
    file.#size = source.size ?? 0;
    const start = await source.peek(PIECE_SIZE).finally(() => source.close());
    if (runToEnd(pack(start, Math.min(entry.level, 1))).method === DEFLATE) return file;
    const trial = file.#pass(entry.level > 0 ? (whole) => file.#deflate(whole) : storeAll);
    const { crc32, size, compressedSize } = await resultOf(trial);
    if (compressedSize >= size && !file.hasChanged)
      file.#stored = { method: STORED, crc32, size, compressedSize: size };
    return file;
  }

  async *write(archive: Archive, onProgress: (bytesRead: number) => void): Chunks {
    const stored = this.#stored;
    if (stored) {
      yield archive.open(this.#entry, stored);
      const { crc32, size } = yield* this.#pass((source) => storeAll(upTo(stored.size, source)), onProgress);
      if (crc32 !== stored.crc32 || size !== stored.size) throw new FileError(this.#path, 'CHANGED', CHANGED);
      return stored;
    }
    const [header, close] = archive.openUnknown(this.#entry, mayBeWide(this.#size));
    yield header;
    const summary = yield* this.#pass((source) => this.#deflate(source), onProgress);
    yield close(summary);
    return summary;
  }

  async *#deflate(source: Source): Chunks {
    const encoder = new EntryEncoder(this.#entry.level);
    yield* codecJob(() => encoder, { threads: this.#options.threads })(source);
    return encoder.summary;
  }

  /** Reads the file once. */
  async *#pass(code: (source: Source) => Chunks, onProgress?: (bytesRead: number) => void): Chunks {
    const source = await Source.open(this.#path, { regularOnly: true });
    const chunks = code(source);
    try {
      for (;;) {
        throwIfAborted(this.#options.signal);
        const { done, value } = await chunks.next();
        onProgress?.(source.bytesRead);
        if (done) {
          this.hasChanged = source.hasChanged();
          return value;
        }
        yield value;
      }
    } finally {
      await chunks.return(undefined as never);
      source.close();
    }
  }
}
