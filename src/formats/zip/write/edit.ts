// An archive that is being changed. What stays is copied as bytes and never rebuilt from parsed fields, so it keeps even
// what we cannot read: unknown fields, names in any encoding, encrypted entries, and data between the entries.
import { dataError } from '../../../core/errors.ts';
import { dataStartOf } from '../read/content.ts';
import { type Directory, HOW_TO_JOIN } from '../read/directory.ts';
import type { ZipReader } from '../read/reader.ts';
import { DESCRIPTOR_LOOKAHEAD, descriptorAt } from '../records/descriptor.ts';
import { centralSizeAt, type PlacedEntry } from '../records/entry.ts';
import * as zip from '../records/numbers.ts';
import type { ArchiveFile } from '../source.ts';
import type { Archive } from './archive.ts';

/** The headers of tar, ar and cpio. They state the length of the file that follows, so that file must not change. */
const CONTAINERS = /^(.{257}ustar|!<arch>\n|07070[127])/s;
/** A script or other text, or a program for Windows, Linux or macOS. These find their archive from the file's end. */
const PROGRAMS = /^(#!|[\t\n\r -~]+$|MZ|.ELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe)/;
const CONTAINER_HEADER_SIZE = 262;

export class EditedArchive {
  /** In the order in which they lie in the file. */
  readonly entries: PlacedEntry[];
  readonly #file: ArchiveFile;
  readonly #directory: Directory;
  /** Where the first entry begins, or else the directory. */
  readonly #first: number;

  private constructor(file: ArchiveFile, directory: Directory) {
    this.entries = directory.entries.toSorted((a, b) => a.position - b.position);
    this.#file = file;
    this.#directory = directory;
    this.#first = this.entries[0]?.position ?? directory.start;
  }

  /** @throws {HuffkitError} if the file is no archive, or could not be changed without harm. */
  static async open(reader: ZipReader): Promise<EditedArchive> {
    const edited = new EditedArchive(reader.file, await reader.directory());
    const objection = await edited.#objection();
    if (objection) throw dataError('FORMAT', 'not_editable', 0, `It is left as it is, because ${objection}.`);
    return edited;
  }

  get comment(): Uint8Array {
    return this.#directory.comment;
  }

  /** What comes before the entries, such as a `#!` line. The offsets go on counting from where they did. */
  head(archive: Archive): AsyncIterable<Uint8Array> {
    archive.skip(this.#first - this.#directory.base);
    return this.#bytes(0, this.#first);
  }

  async *keep(archive: Archive, entry: PlacedEntry): AsyncIterable<Uint8Array> {
    const { records } = this.#directory;
    const { position, limit, recordAt } = entry;
    // If the directory is wrong about where the entries lie, moving them would cut through their data.
    await this.#dataStartOf(entry);
    archive.keep(records.subarray(recordAt, recordAt + centralSizeAt(records, recordAt)), limit - position);
    yield* this.#bytes(position, limit);
  }

  /** Leaves an entry out, but not any other data that lies between it and the next. */
  async *drop(archive: Archive, entry: PlacedEntry): AsyncIterable<Uint8Array> {
    let end = (await this.#dataStartOf(entry)) + entry.compressedSize;
    if (entry.flags & zip.HAS_DESCRIPTOR) {
      const rest = await this.#view(end, Math.min(DESCRIPTOR_LOOKAHEAD, entry.limit - end));
      end += descriptorAt(rest, 0, entry.compressedSize)?.length ?? 0;
    }
    archive.skip(entry.limit - end);
    yield* this.#bytes(end, entry.limit);
  }

  /** The zeros with which some programs fill the last block. */
  tail(): AsyncIterable<Uint8Array> {
    return this.#bytes(this.#directory.end, this.#directory.size);
  }

  async #objection(): Promise<string | undefined> {
    const { entries, records, base, end, size, disk, isWrapped } = this.#directory;
    if (disk > 0) return `it is the last part of a split archive. To change it, ${HOW_TO_JOIN}`;
    if (isWrapped)
      return "it passes 4 GiB without Zip64 records. 'huffkit repair --salvage' writes a copy that has them";
    if (end > size) return 'its comment is cut short';
    const last = entries.at(-1);
    if (records.length !== (last ? last.recordAt + centralSizeAt(records, last.recordAt) : 0))
      return 'its directory holds other data too, such as a signature';

    const start = String.fromCharCode(
      ...(await this.#file.read(0, Math.min(this.#first, CONTAINER_HEADER_SIZE))),
    );
    // An archive that counts its offsets from its own start was made alone, and put into this file later.
    if (CONTAINERS.test(start) || (base > 0 && (end < size || !PROGRAMS.test(start))))
      return 'it is not a ZIP archive, but only holds one';
    for await (const bytes of this.tail())
      if (bytes.some(Boolean)) return 'other data follows the ZIP archive in it';
    return undefined;
  }

  async #dataStartOf(entry: PlacedEntry): Promise<number> {
    return dataStartOf(entry, await this.#view(entry.position, zip.LOCAL_HEADER_SIZE));
  }

  #view(position: number, length: number): Promise<Uint8Array> {
    return this.#file.view(position, length, this.#directory.size);
  }

  #bytes(from: number, to: number): AsyncIterable<Uint8Array> {
    return this.#file.views(from, to, this.#directory.size);
  }
}
