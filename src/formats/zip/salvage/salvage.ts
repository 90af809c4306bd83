// The second half of salvage: pairs the entries that were found with what is left of the directory, and writes a new
// archive. Each side makes up for the other: the directory has the modes, and can verify data whose header is damaged.
import type { Bytes } from '../../../core/bytes.ts';
import { startsLike } from '../../../core/bytes.ts';
import { HuffkitError } from '../../../core/errors.ts';
import type { RangeSource } from '../../../core/read-at.ts';
import { SIGNATURE_LENGTH } from '../../../detect/guess.ts';
import { collect } from '../feed.ts';
import { type ReadSettings, readSettings } from '../options.ts';
import { notAnArchive } from '../read/directory.ts';
import type { ZipReaderOptions } from '../read/reader.ts';
import { plainName } from '../read/scan.ts';
import type { Summary } from '../records/entry.ts';
import { headerOf, partsOfRecord } from '../records/header.ts';
import * as zip from '../records/numbers.ts';
import { ArchiveFile } from '../source.ts';
import { Archive } from '../write/archive.ts';
import { type Found, type Listed, Survey } from './survey.ts';

/** Something that salvage could not keep. */
export interface ZipLoss {
  /** The entry's, unless what is lost has no name that could be read. */
  name: string | undefined;
  /** Where in the source it is. */
  offset: number;
  /** What is wrong, as a sentence. */
  message: string;
}

/** What `salvageZip` gives. */
export interface SalvagedZip {
  /** A valid archive of the entries that verify. */
  data: Bytes;
  /** Their names, in order. */
  recovered: string[];
  /** It is empty only if nothing is missing. */
  lost: ZipLoss[];
}

/** An entry that verifies. `record` gives its name and attributes. */
interface Kept {
  name: string;
  record: Uint8Array;
  localExtra?: Uint8Array;
  dataStart: number;
  summary: Summary;
}

const DESCRIPTOR_SIZES = [0, 16, 12, 24, 20];
const keyOf = (entry: { name: string }, { crc32 }: Summary): string => `${crc32} ${plainName(entry)}`;
const isWhole = (found: Found): found is Found & { verdict: Summary } =>
  !(found.verdict instanceof HuffkitError);

/** No checksum covers a record, but zeros and other control characters in its name give damage away. */
const isSound = ({ entry, isChained }: Listed): boolean => isChained && !/^$|\p{Cc}/u.test(entry.name);

export class ZipSalvage {
  readonly kept: Kept[] = [];
  readonly lost: ZipLoss[] = [];
  readonly #file: ArchiveFile;
  readonly #size: number;
  readonly #survey: Survey;
  /** The entries that were found, and that no record of the directory has claimed yet. */
  readonly #unclaimed = new Map<number, Found>();
  #comment: Uint8Array = new Uint8Array(0);
  readonly #foundNames = new Set<string>();
  #hasUnsoundRecord = false;

  private constructor(file: ArchiveFile, size: number, settings: ReadSettings) {
    this.#file = file;
    this.#size = size;
    this.#survey = new Survey(file, size, settings);
  }

  /** Reads all of the file, and decides what can be kept. */
  static async of(file: ArchiveFile, settings: ReadSettings): Promise<ZipSalvage> {
    const salvage = new ZipSalvage(file, await file.size(), settings);
    await salvage.#run();
    return salvage;
  }

  /** The new archive. */
  async *chunks(): AsyncIterable<Uint8Array> {
    const archive = new Archive(this.#comment);
    for (const { record, localExtra, dataStart, summary } of this.kept) {
      yield archive.open(headerOf(record, localExtra), summary);
      yield* this.#file.views(dataStart, dataStart + summary.compressedSize, this.#size);
    }
    yield* archive.finish();
  }

  async #run(): Promise<void> {
    const survey = this.#survey;
    await survey.run();
    const { found, listed } = survey;
    const directory = listed.slice(survey.lastDirectory);
    const ending = await survey.ending();
    const start = await this.#file.read(0, Math.min(SIGNATURE_LENGTH, this.#size));
    if (found.length + listed.length === 0 && start.length > 0 && !startsLike([0x50, 0x4b], start))
      throw notAnArchive(start);

    for (const each of found) {
      this.#unclaimed.set(each.entry.position, each);
      this.#foundNames.add(plainName(each.entry));
    }
    const damaged = await this.#pair(directory, ending?.base);
    this.#keepUnlisted(damaged, listed.slice(0, survey.lastDirectory));
    this.kept.sort((a, b) => a.dataStart - b.dataStart);

    const isComplete =
      ending &&
      (ending.count - directory.length) % 0x1_0000 === 0 &&
      (directory.length > 0 || found.length === 0) &&
      !this.#hasUnsoundRecord;
    if (ending) this.#comment = ending.comment;
    if (!isComplete) {
      const message =
        "The archive's directory is not whole, so there may have been more entries, and modes and links may be lost.";
      this.lost.push({ name: undefined, offset: directory[0]?.at ?? this.#size, message });
    }
    this.lost.sort((a, b) => a.offset - b.offset);
  }

  /** Finds the entry of each record. It gives the ranges of the file that belong to those whose header was no help. */
  async #pair(directory: Listed[], base: number | undefined): Promise<[from: number, to: number][]> {
    const twins = new Map<string, Found[]>();
    for (const each of this.#survey.found.filter(isWhole).reverse()) {
      const key = keyOf(each.entry, each.verdict);
      twins.get(key)?.push(each) ?? twins.set(key, [each]);
    }
    const pairs = directory.map(({ entry }) => twins.get(keyOf(entry, entry))?.pop());
    for (const pair of pairs) if (pair) this.#unclaimed.delete(pair.entry.position);
    // Bytes that were put in or taken out move all that follows. So an entry that has no pair begins where the last
    // pair's shift says, and ends where the next one's does.
    const shifts = pairs.map((pair, index) => pair && pair.entry.position - directory[index].entry.position);
    const laterShifts = [...shifts, base];
    for (let index = shifts.length - 1; index >= 0; index--) laterShifts[index] ??= laterShifts[index + 1];
    let shift = laterShifts[0] ?? 0;
    const damaged: [number, number][] = [];
    for (const [index, listed] of directory.entries()) {
      const pair = pairs[index];
      shift = shifts[index] ?? shift;
      if (pair) {
        this.#keep(pair, listed);
        continue;
      }
      const [offset, laterShift] = [listed.entry.position, laterShifts[index] ?? shift];
      const next =
        index + 1 < directory.length ? directory[index + 1].entry.position + laterShift : directory[0].at;
      const position = offset + (this.#unclaimed.has(offset + laterShift) ? laterShift : shift);
      const reach = await this.#rescue(listed, position, next);
      if (reach > 0)
        damaged.push([offset + Math.min(shift, laterShift), offset + Math.max(shift, laterShift) + reach]);
    }
    return damaged;
  }

  /** Does what it can for a record whose entry should lie between two positions. It gives how far the entry reaches. */
  async #rescue(listed: Listed, position: number, next: number): Promise<number> {
    const { entry, record } = listed;
    const local = this.#unclaimed.get(position);
    const whole = local && isWhole(local) ? local : undefined;
    if (whole?.verdict.crc32 === entry.crc32) {
      // A name that another entry has too is the more likely to be damaged.
      const isListedRight = isSound(listed) && !this.#foundNames.has(plainName(entry));
      const [name, other] = isListedRight ? [entry.name, whole.entry.name] : [whole.entry.name, entry.name];
      this.#keep(whole, isListedRight ? listed : undefined);
      this.#lose(
        name,
        position,
        `was kept under that name, though it is also called ${JSON.stringify(other)}`,
      );
      return 0;
    }
    // A record that is itself damaged may name an entry that never was.
    this.#hasUnsoundRecord ||= !isSound(listed);
    if (!isSound(listed)) return 0;

    const { name, extra } = partsOfRecord(record);
    const usualStart = position + zip.LOCAL_HEADER_SIZE + name.length + extra.length;
    const beforeNext = DESCRIPTOR_SIZES.map((size) => next - size - entry.compressedSize);
    const hasSameName = local !== undefined && plainName(local.entry) === plainName(entry);
    if (hasSameName || !whole) this.#unclaimed.delete(position);
    // Zeroed numbers would verify anywhere, as those of an empty file.
    const starts =
      whole && hasSameName && entry.size === 0
        ? []
        : [local?.dataStart ?? usualStart, ...beforeNext, usualStart];
    for (const dataStart of new Set(starts)) {
      if (!(await this.#survey.holds(entry, dataStart))) continue;
      this.kept.push({ name: entry.name, record, dataStart, summary: entry });
      return dataStart + entry.compressedSize - position;
    }
    if (whole && hasSameName) {
      this.#keep(whole, listed);
      return 0;
    }
    if (local && hasSameName) this.#loseFound(local);
    else this.#lose(entry.name, Math.max(0, position), entry.obstacle ?? 'is damaged, or missing');
    return usualStart + entry.compressedSize - position;
  }

  /** The rest of what was found. `earlier` are the records of archives that came before the last in the same file. */
  #keepUnlisted(damaged: [from: number, to: number][], earlier: Listed[]): void {
    const records = new Map(earlier.map((listed) => [keyOf(listed.entry, listed.entry), listed]));
    const names = new Set(this.kept.map(plainName));
    damaged.sort((a, b) => b[0] - a[0]);
    let reach = 0;
    for (const [position, each] of this.#unclaimed) {
      while (damaged.length > 0 && damaged[damaged.length - 1][0] < position)
        reach = Math.max(reach, damaged.pop()?.[1] ?? 0);
      // It is part of another entry's content, or it is the nameless padding that Android's tools write.
      if (position < reach || (each.entry.name === '' && each.entry.size === 0)) continue;
      if (!isWhole(each)) this.#loseFound(each);
      else if (names.has(plainName(each.entry)))
        this.#lose(each.entry.name, position, 'is an older one that another has replaced');
      else this.#keep(each, records.get(keyOf(each.entry, each.verdict)));
    }
  }

  #keep({ entry, record, dataStart, verdict }: Found, listed: Listed | undefined): void {
    this.#unclaimed.delete(entry.position);
    const localExtra = partsOfRecord(record).extra;
    const best = listed?.isChained ? listed : { entry, record };
    this.kept.push({
      name: best.entry.name,
      record: best.record,
      localExtra,
      dataStart,
      summary: verdict as Summary,
    });
  }

  #loseFound({ entry, verdict }: Found): void {
    this.lost.push({ name: entry.name, offset: entry.position, message: (verdict as HuffkitError).message });
  }

  #lose(name: string, offset: number, problem: string): void {
    this.lost.push({ name, offset, message: `The entry ${JSON.stringify(name)} ${problem}.` });
  }
}

/**
 * Makes a valid archive of every entry of a cut or damaged one that verifies, and lists the rest. No entry is compressed
 * again. The result is held in memory, which `huffkit repair --salvage` does not need.
 *
 * @example
 * const { recovered, lost } = await salvageZip(zip({ 'a.txt': 'hello', 'b.txt': 'world' }).subarray(0, 77));
 * console.log(recovered.join(), lost[0].name); // => a.txt b.txt
 *
 * @throws {HuffkitError} if no part of an archive is found, or for more entries or content than the options allow.
 */
export async function salvageZip(source: RangeSource, options: ZipReaderOptions = {}): Promise<SalvagedZip> {
  const settings = readSettings(options, ['size']);
  const salvage = await ZipSalvage.of(new ArchiveFile(source, options.size), settings);
  return {
    data: await collect(salvage.chunks()),
    recovered: salvage.kept.map(({ name }) => name),
    lost: salvage.lost,
  };
}
