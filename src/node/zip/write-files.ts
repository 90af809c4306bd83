// Compresses files into an archive: small ones in batches on threads, and a large one across all threads.

import { readFileSync, readlinkSync } from 'node:fs';
import { runToEnd } from '../../core/input.ts';
import { deflateWorkload, PIECE_SIZE } from '../../formats/gzip/deflater.ts';
import { Archive, type Summary } from '../../formats/zip/archive.ts';
import type { ZipEntry } from '../../formats/zip/entry.ts';
import type { Description, ZipOptions } from '../../formats/zip/entry-options.ts';
import { EntryEncoder, pack } from '../../formats/zip/pack.ts';
import type { ZipReader } from '../../formats/zip/reader.ts';
import { DEFLATE, STORED } from '../../formats/zip/records.ts';
import { copyEntry, HELD_SIZE, mayBeWide, storeAll } from '../../formats/zip/write-entry.ts';
import { throwIfAborted } from '../abort.ts';
import { attemptNow, FileError } from '../file-error.ts';
import { codecJob } from '../job.ts';
import type { AsyncOptions } from '../run-job.ts';
import { Source } from '../source.ts';
import { Batches, MAX_BATCH_COUNT } from '../threads/batches.ts';
import { taskBuffer } from '../threads/task-buffers.ts';
import { partsOf } from '../threads/task-queue.ts';
import type { TaskResult } from '../threads/tasks.ts';
import type { ListedFile } from './list-files.ts';

/** A file, or an entry that is kept from an earlier archive. */
export type Member = ListedFile | { reader: ZipReader; entry: ZipEntry };

export interface WritingOptions extends ZipOptions, AsyncOptions {
  /** Is told of each file, once it is written. */
  onEntry?(entry: Summary & { name: string }): void;
}

function* inBatches(members: Member[], size: number): Iterable<ListedFile[] | Member> {
  let [batch, total]: [ListedFile[], number] = [[], 0];
  for (const member of members) {
    const isSmall = 'path' in member && member.size <= HELD_SIZE;
    if (isSmall) total += member.size;
    if (isSmall) batch.push(member);
    if (batch.length > 0 && (!isSmall || total >= size || batch.length === MAX_BATCH_COUNT)) {
      yield batch;
      [batch, total] = [[], 0];
    }
    if (!isSmall) yield member;
  }
  if (batch.length > 0) yield batch;
}

function readSmall({ path, type }: ListedFile): Uint8Array {
  if (type === 'folder') return new Uint8Array(0);
  return attemptNow(path, 'read', () =>
    type === 'link' ? readlinkSync(path, 'buffer') : readFileSync(path),
  );
}

/** Like `runToEnd`, for steps that wait for a file or a thread. */
async function resultOf<Result>(steps: AsyncGenerator<unknown, Result>): Promise<Result> {
  for (;;) {
    const { done, value } = await steps.next();
    if (done) return value;
  }
}

class ArchiveWriter {
  readonly progress: { bytesRead: number; bytesWritten: number; size: number };
  readonly #options: WritingOptions;
  readonly #archive: Archive;
  readonly #batches: Batches;

  constructor(members: Member[], options: WritingOptions) {
    const size = members.reduce((sum, member) => sum + ('path' in member ? member.size : 0), 0);
    const { level = 6, threads, signal } = options;
    this.progress = { bytesRead: 0, bytesWritten: 0, size };
    this.#options = options;
    this.#archive = new Archive(options);
    this.#batches = new Batches(deflateWorkload(level), { threads, size, kind: 'call' }, signal);
  }

  async *write(members: Member[]): AsyncIterable<Uint8Array> {
    const start = async (
      unit: ListedFile[] | Member,
    ): Promise<AsyncIterable<Uint8Array> | Iterable<Uint8Array>> => {
      if (Array.isArray(unit)) return this.#packSmall(unit);
      return 'path' in unit ? this.#writeLarge(unit) : copyEntry(this.#archive, unit.reader, unit.entry, {});
    };
    for await (const chunks of this.#batches.map(inBatches(members, this.#batches.size), start))
      yield* chunks;
    yield* this.#archive.finish();
  }

  #describe({ name, path, type, mode, mtime }: ListedFile): Description {
    try {
      return this.#archive.describe(name, { type, mode, mtime: this.#options.mtime ?? mtime });
    } catch (error) {
      throw new FileError(path, 'EINVAL', `${(error as Error).message}.`);
    }
  }

  async #packSmall(files: ListedFile[]): Promise<Iterable<Uint8Array>> {
    const entries = files.map((file) => this.#describe(file));
    const contents = files.map(readSmall);
    const bytes = taskBuffer(contents.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const content of contents) {
      bytes.set(content, at);
      at += content.length;
    }
    const details = contents.map(({ length }, index) => ({ length, level: entries[index].level }));
    return this.#frame(
      files,
      entries,
      (await this.#batches.run({ name: 'zip', bytes, details })) as TaskResult,
    );
  }

  /** A generator, so that headers are made only in their turn. */
  *#frame(files: ListedFile[], entries: Description[], result: TaskResult): Iterable<Uint8Array> {
    const parts = [...partsOf(result)].flatMap(([data, size], index) => {
      const summary = {
        method: data.length < size ? DEFLATE : STORED,
        crc32: result.checksums?.[index] ?? 0,
        size,
        compressedSize: data.length,
      };
      this.progress.bytesRead += size;
      this.#options.onEntry?.({ name: files[index].name, ...summary });
      return [this.#archive.open(entries[index], summary), data];
    });
    yield Buffer.concat(parts);
  }

  async *#writeLarge(file: ListedFile): AsyncIterable<Uint8Array> {
    const entry = this.#describe(file);
    const { bytesRead } = this.progress;
    const stored = await this.#summaryIfStored(file, entry.level);
    let summary: Summary;
    if (stored) {
      yield this.#archive.open(entry, stored);
      summary = yield* this.#pass(file, 0, bytesRead);
      if (summary.crc32 !== stored.crc32 || summary.size !== stored.size)
        throw new FileError(file.path, 'CHANGED', 'Changed while it was being read.');
    } else {
      const [header, close] = this.#archive.openUnknown(entry, DEFLATE, mayBeWide(file.size));
      yield header;
      summary = yield* this.#pass(file, entry.level, bytesRead);
      yield close(summary);
    }
    this.#options.onEntry?.({ name: file.name, ...summary });
  }

  /** A file whose start does not shrink is tried whole before anything is written. */
  async #summaryIfStored(file: ListedFile, level: number): Promise<Summary | undefined> {
    const source = await Source.open(file.path, { regularOnly: true });
    const start = new Uint8Array(PIECE_SIZE);
    await source.readInto(start).finally(() => source.close());
    if (runToEnd(pack(start, Math.min(level, 1))).method === DEFLATE) return undefined;
    const { crc32, size, compressedSize } = await resultOf(this.#pass(file, level));
    return compressedSize >= size ? { method: STORED, crc32, size, compressedSize: size } : undefined;
  }

  /** Reads a file once. It counts as progress if the bytes `before` it are given. */
  async *#pass({ path }: ListedFile, level: number, before?: number): AsyncGenerator<Uint8Array, Summary> {
    const { threads, signal } = this.#options;
    const source = await Source.open(path, { regularOnly: true });
    async function* deflateAll(): AsyncGenerator<Uint8Array, Summary> {
      const encoder = new EntryEncoder(level);
      yield* codecJob(() => encoder, { threads }, 'call')(source);
      return encoder.summary;
    }
    const chunks = level > 0 ? deflateAll() : storeAll(source);
    try {
      for (;;) {
        throwIfAborted(signal);
        const { done, value } = await chunks.next();
        if (before !== undefined) this.progress.bytesRead = before + source.bytesRead;
        if (done) return value;
        yield value;
      }
    } finally {
      await chunks.return(undefined as never);
      source.close();
    }
  }
}

/** The bytes of the archive. They do not depend on the number of threads. */
export async function* writeArchive(members: Member[], options: WritingOptions): AsyncIterable<Uint8Array> {
  const writer = new ArchiveWriter(members, options);
  for await (const chunk of writer.write(members)) {
    writer.progress.bytesWritten += chunk.length;
    options.onProgress?.({ ...writer.progress });
    yield chunk;
  }
}
