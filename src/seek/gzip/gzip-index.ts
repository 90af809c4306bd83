// An index need not be that of the file it is given with, so each entry is tried against the file before it is used.
import { readUint16, readUint32 } from '../../core/bytes.ts';
import { skipPadding } from '../../core/codec/decoder.ts';
import { type Input, runToEnd, type Steps, wholeInput } from '../../core/codec/input.ts';
import { HuffkitError } from '../../core/errors.ts';
import { inflate } from '../../formats/gzip/inflate.ts';
import { WINDOW_SIZE } from '../../formats/gzip/window.ts';
import type { FileWindow } from '../file-window.ts';
import { IndexMismatch } from '../index-mismatch.ts';
import { findLastUpTo } from '../seek-points.ts';
import { type AccessPoint, readFrom } from './access-points.ts';
import { type IndexEntry, isGzipIndex, readIndex } from './index-format.ts';

/** Bytes that begin no block fail long before this. */
const PROBE_SIZE = 2048;
/** Within a block of fixed codes, one bit in four passes for the start of another, so one probe there proves little. */
const MOST_PROBES = 16;

const isFixedBlock = (bytes: Uint8Array, bit: number): boolean =>
  ((readUint16(bytes, 0) >> (bit + 1)) & 3) === 1;

function unpack(entry: IndexEntry): AccessPoint {
  try {
    return entry.window.length > 0
      ? { ...entry, window: inflate(entry.window, { maxOutputLength: WINDOW_SIZE }) }
      : entry;
  } catch {
    throw new IndexMismatch(entry.position, `its window for offset ${entry.offset} is damaged`);
  }
}

function* probe(input: Input, point: AccessPoint): Steps {
  yield* readFrom(input, point, { spacing: Infinity });
  yield* skipPadding(input);
}

export class GzipIndex {
  readonly #entries: IndexEntry[];
  readonly #checked = new Set<IndexEntry>();
  #isEndChecked = false;

  constructor(bytes: Uint8Array) {
    const entries = isGzipIndex(bytes)
      ? readIndex(bytes)
      : "it is not in gztool's format, and the file is not BGZF";
    if (typeof entries === 'string') throw new IndexMismatch(0, entries);
    this.#entries = entries;
  }

  /** The last point at or before `offset`, unless that is the start of the file. */
  async before(offset: number, window: FileWindow): Promise<AccessPoint | undefined> {
    const entries = this.#entries;
    if (entries.length === 0) return undefined;
    const index = findLastUpTo(offset, entries.length, (each) => entries[each].offset);
    const entry = entries[index];
    if (!entry.trailer) await this.#checkEnd(window);
    await this.#check(entry, window);
    return index > 0 ? unpack(entry) : undefined;
  }

  /** Without a checksum to go by, a change anywhere is likely to have moved the last points. */
  async #checkEnd(window: FileWindow): Promise<void> {
    if (this.#isEndChecked) return;
    for (const entry of this.#entries.slice(-MOST_PROBES).reverse()) {
      await this.#check(entry, window);
      if (!isFixedBlock(await window.peek(entry.position, 2), entry.bit)) break;
    }
    this.#isEndChecked = true;
  }

  async #check(entry: IndexEntry, window: FileWindow): Promise<void> {
    if (this.#checked.has(entry)) return;
    const { offset, position, trailer } = entry;
    if (trailer) {
      const found = await window.peek(trailer.position, 4);
      if (found.length < 4 || readUint32(found, 0) !== trailer.crc)
        throw new IndexMismatch(
          trailer.position,
          `the checksum that it expects is not at byte ${trailer.position}`,
        );
    } else if (!(await this.#beginsBlock(unpack(entry), window))) {
      throw new IndexMismatch(position, `no block for offset ${offset} begins at byte ${position}`);
    }
    this.#checked.add(entry);
  }

  async #beginsBlock(point: AccessPoint, window: FileWindow): Promise<boolean> {
    const bytes = await window.peek(point.position, PROBE_SIZE);
    try {
      runToEnd(probe(wholeInput(bytes, point.position), point));
      return true;
    } catch (error) {
      if (!(error instanceof HuffkitError)) throw error;
      return error.code === 'TRUNCATED'
        ? bytes.length === PROBE_SIZE
        : error.code === 'TRAILING_DATA' && window.ignoresTail;
    }
  }
}
