// Compresses files into an archive: small ones in batches on threads, and a large one across all threads.

import { concatenate } from '../../core/bytes.ts';
import { partsOf, type TaskResult, taskOf } from '../../core/tasks/task.ts';
import { deflateWorkload } from '../../formats/gzip/deflater.ts';
import type { PlacedEntry, Summary, ZipEntry } from '../../formats/zip/records/entry.ts';
import { DEFLATE, STORED } from '../../formats/zip/records/numbers.ts';
import { packEntries } from '../../formats/zip/tasks.ts';
import type { Archive } from '../../formats/zip/write/archive.ts';
import type { EditedArchive } from '../../formats/zip/write/edit.ts';
import {
  checkName,
  type Defaults,
  type Description,
  describeEntry,
} from '../../formats/zip/write/entry-options.ts';
import { HELD_SIZE } from '../../formats/zip/write/write-entry.ts';
import { takeBuffer } from '../buffers.ts';
import { attemptNow, FileError } from '../files/file-error.ts';
import { CHANGED } from '../files/source.ts';
import type { AsyncOptions } from '../run-job.ts';
import { type Batch, runBatches } from '../threads/batches.ts';
import { inBatches } from './in-batches.ts';
import { LargeFile } from './large-file.ts';
import type { ListedFile } from './list-files.ts';
import { readSmallFile } from './small-file.ts';

/** A file to add, an entry of the earlier archive, or a file that takes such an entry's place if it can be read. */
export interface Member {
  file?: ListedFile;
  old?: PlacedEntry;
  isDeleted?: boolean;
}

/** A file, folder or link that was put into an archive. */
export interface WrittenEntry extends Pick<ZipEntry, 'type' | 'compressedSize' | 'crc32'> {
  /** In the archive. A folder's ends in `/`. */
  readonly name: string;
  /** Where it was read from. */
  readonly path: string;
  /** Of its content, in bytes. */
  readonly size: number;
  /** 0 is stored, and 8 DEFLATE. */
  readonly method: number;
}

export interface WritingOptions extends Defaults, AsyncOptions {
  /** The archive that the `old` of each member is from. */
  earlier?: EditedArchive;
  onEntry?(entry: WrittenEntry): unknown;
  /**
   * Is told of a file that could not be read and is left out. The code `CHANGED` means that the file changed while it was
   * read, and was written all the same. Writing goes on unless this throws.
   */
  onError(error: FileError, file: ListedFile): void;
}

/** Members, and the fields of each whose file was read. */
type Described = [members: Member[], entries: (Description | undefined)[]];

export const NEW_FILE_MODE = 0o666;

const sizeOf = ({ file }: Member): number => file?.size ?? 0;
const isLarge = (member: Member): boolean => sizeOf(member) > HELD_SIZE;

/** A large file is a batch by itself. */
const mayFollow = (member: Member, last: Member): boolean => !isLarge(member) && !isLarge(last);

export class ArchiveWriter {
  readonly progress: { bytesRead: number; bytesWritten: number; size: number };
  readonly #archive: Archive;
  readonly #members: Member[];
  readonly #options: WritingOptions;
  /** For each entry that was written, its place in the directory. The earlier archive's order may not be its entries'. */
  readonly #ranks: number[] = [];

  constructor(archive: Archive, members: Member[], options: WritingOptions) {
    const size = members.reduce((sum, member) => sum + sizeOf(member), 0);
    this.progress = { bytesRead: 0, bytesWritten: 0, size };
    this.#archive = archive;
    this.#members = members;
    this.#options = options;
  }

  /** The bytes of the archive. They do not depend on the number of threads. */
  async *chunks(): AsyncIterable<Uint8Array> {
    for await (const chunk of this.#write()) {
      this.progress.bytesWritten += chunk.length;
      this.#options.onProgress?.({ ...this.progress });
      yield chunk;
    }
  }

  async *#write(): AsyncIterable<Uint8Array> {
    const { earlier, level = 6, threads, signal } = this.#options;
    const options = { threads, signal, size: this.progress.size };
    if (earlier) yield* earlier.head(this.#archive);
    for await (const [[members, entries], result] of runBatches(deflateWorkload(level), options, (size) =>
      this.#split(size),
    ))
      yield* isLarge(members[0]) ? this.#writeLarge(members[0]) : this.#frame(members, entries, result);
    yield* this.#archive.finish(this.#ranks);
    if (earlier) yield* earlier.tail();
  }

  #describe({ name, path, type, mode, mtime }: ListedFile): Description {
    try {
      checkName(name, { isOwn: true });
      return describeEntry(name, { type, mode, mtime: this.#options.mtime ?? mtime }, this.#options);
    } catch (error) {
      throw new FileError(path, 'EINVAL', `${(error as Error).message}.`);
    }
  }

  #leaveOut(error: unknown, file: ListedFile): undefined {
    if (!(error instanceof FileError)) throw error;
    this.#options.onError(error, file);
  }

  #reportChanged(file: ListedFile): void {
    this.#options.onError(new FileError(file.path, 'CHANGED', CHANGED), file);
  }

  *#split(size: number): Iterator<Batch<Described>> {
    for (const members of inBatches(this.#members, size, sizeOf, mayFollow))
      yield isLarge(members[0]) ? [[members, []]] : this.#readSmall(members);
  }

  #readSmall(members: Member[]): Batch<Described> {
    const buffer = takeBuffer(members.reduce((sum, member) => sum + sizeOf(member), 0));
    const contents: Uint8Array[] = [];
    const details: { length: number; level: number }[] = [];
    const changed: ListedFile[] = [];
    let [at, isInBuffer] = [0, true];
    const entries = members.map(({ file }) => {
      if (!file) return undefined;
      const room = buffer.subarray(at, at + file.size);
      try {
        const entry = this.#describe(file);
        const { content, hasChanged } = attemptNow(file.path, 'read', () => readSmallFile(file, room));
        if (hasChanged) changed.push(file);
        if (content === room) at += room.length;
        else isInBuffer &&= content.length === 0;
        contents.push(content);
        details.push({ length: content.length, level: entry.level });
        return entry;
      } catch (error) {
        return this.#leaveOut(error, file);
      }
    });
    for (const file of changed) this.#reportChanged(file);
    const bytes = isInBuffer ? buffer.subarray(0, at) : concatenate(contents);
    return [[members, entries], taskOf(packEntries, bytes, details)];
  }

  /** A generator, so that headers are made only in their turn, when their offsets are known. */
  async *#frame(
    members: Member[],
    entries: (Description | undefined)[],
    result: TaskResult,
  ): AsyncIterable<Uint8Array> {
    const packed = [...partsOf(result)];
    const parts: Uint8Array[] = [];
    let count = 0;
    for (const [index, member] of members.entries()) {
      const entry = entries[index];
      if (entry) {
        const [data, size, crc32 = 0] = packed[count++];
        const summary = {
          method: data.length < size ? DEFLATE : STORED,
          crc32,
          size,
          compressedSize: data.length,
        };
        parts.push(this.#archive.open(entry, summary), data);
        this.progress.bytesRead += size;
        const told = this.#note(member, summary);
        if (told) await told;
      }
      if (!member.old) continue;
      if (parts.length > 0) yield Buffer.concat(parts.splice(0));
      yield* this.#settleOld(member, entry !== undefined);
    }
    if (parts.length > 0) yield Buffer.concat(parts);
  }

  async *#writeLarge(member: Member): AsyncIterable<Uint8Array> {
    const file = member.file as ListedFile;
    const before = this.progress.bytesRead;
    const open = async () => LargeFile.open(file.path, this.#describe(file), this.#options);
    const large = await open().catch((error: unknown) => this.#leaveOut(error, file));
    if (large) {
      const summary = yield* large.write(this.#archive, (bytesRead) => {
        this.progress.bytesRead = before + bytesRead;
      });
      if (large.hasChanged) this.#reportChanged(file);
      await this.#note(member, summary);
    }
    if (member.old) yield* this.#settleOld(member, large !== undefined);
  }

  #note({ file, old }: Member, summary: Summary): unknown {
    const { name, path, type } = file as ListedFile;
    this.#ranks.push(old?.recordAt ?? Number.MAX_SAFE_INTEGER);
    return this.#options.onEntry?.({ name, path, type, ...summary });
  }

  #settleOld({ old, isDeleted }: Member, isReplaced: boolean): AsyncIterable<Uint8Array> {
    const [earlier, entry] = [this.#options.earlier as EditedArchive, old as PlacedEntry];
    if (isDeleted || isReplaced) return earlier.drop(this.#archive, entry);
    this.#ranks.push(entry.recordAt);
    return earlier.keep(this.#archive, entry);
  }
}
