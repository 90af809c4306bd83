// What a worker can do. Each task depends on its arguments alone, so any thread gives the same result.

import type { Bytes } from '../../core/bytes.ts';
import type { Boundary, Coding } from '../../core/encoder.ts';
import { HuffkitError } from '../../core/errors.ts';
import { Input, runToEnd, type Steps, wholeInput } from '../../core/input.ts';
import { Output } from '../../core/output.ts';
import { MIB } from '../../core/threads.ts';
import { BitReader } from '../../formats/bzip2/bit-reader.ts';
import { BlockDecoder } from '../../formats/bzip2/block-decoder.ts';
import { readBlockHeader as readBzip2Header } from '../../formats/bzip2/block-header.ts';
import { Bunzip2 } from '../../formats/bzip2/bunzip2.ts';
import { bzip2Coding } from '../../formats/bzip2/coding.ts';
import { bgzfCoding } from '../../formats/gzip/bgzf.ts';
import { deflateCoding } from '../../formats/gzip/deflater.ts';
import { gunzipDetailed } from '../../formats/gzip/gunzip.ts';
import { hufCoding } from '../../formats/huf/compress.ts';
import { readBlock } from '../../formats/huf/format/block.ts';
import { type BlockHeader, readBlockHeader } from '../../formats/huf/format/block-header.ts';
import { contentOf, dataStartOf } from '../../formats/zip/content.ts';
import type { PlacedEntry } from '../../formats/zip/entry.ts';
import { pack } from '../../formats/zip/pack.ts';
import { CHECKSUMS } from './checksums.ts';

/** One block's share of a result. */
export interface Part {
  /** How many bytes of the task's input it stands for. */
  read: number;
  /** How many bytes of the result are its own. */
  written: number;
}

export interface TaskResult {
  bytes: Bytes;
  parts: Part[];
  /** Of the task's content, if it was asked for. */
  checksum?: number;
  /** Of each part's, for the entries of an archive. */
  checksums?: number[];
  /** In place of the content, if it was asked for. An error would lose its class on the way. */
  fault?: Pick<HuffkitError, 'code' | 'offset' | 'message' | 'problem'>;
}

/** Gathers the parts of a result, each given as the number of bytes that it stands for and its own bytes. */
function gather(coded: Iterable<[read: number, bytes: Uint8Array[]]>): TaskResult {
  const output = new Output(new Input());
  output.reserve(0);
  const parts: Part[] = [];
  for (const [read, pieces] of coded) {
    const start = output.position;
    for (const piece of pieces) output.write(piece);
    parts.push({ read, written: output.position - start });
  }
  return { bytes: output.drain(), parts };
}

const CODINGS: Record<string, (settings: never) => Coding> = {
  deflate: deflateCoding,
  bgzf: bgzfCoding,
  huf: hufCoding,
  bzip2: bzip2Coding,
};

/** Which coding, and what comes before and after the content. */
interface Stretch extends Pick<Coding, 'name' | 'settings'> {
  offset: number;
  history: Uint8Array;
  boundary: Boundary;
  checksum?: keyof typeof CHECKSUMS;
}

function* encodePieces(content: Uint8Array, stretch: Stretch): Iterable<[number, Uint8Array[]]> {
  const { start, pieceSize } = CODINGS[stretch.name](stretch.settings as never);
  const code = start(stretch.offset, stretch.history);
  let at = 0;
  for (; content.length - at > pieceSize; at += pieceSize)
    yield [pieceSize, code(content.subarray(at, at + pieceSize), 'size')];
  yield [content.length - at, code(content.subarray(at), stretch.boundary)];
}

/** Their headers were checked when the batch was made. */
function* readHufBlocks(blocks: Uint8Array): Iterable<[number, Uint8Array[]]> {
  for (let at = 0; at < blocks.length; ) {
    const header = readBlockHeader(blocks.subarray(at)) as BlockHeader;
    yield [header.size, [readBlock(header, blocks.subarray(at, at + header.size), at)]];
    at += header.size;
  }
}

/** Bad data gives no result. The main thread then reads it itself, and so finds the usual error. */
function unlessDamaged(decode: () => TaskResult | undefined): TaskResult | undefined {
  try {
    return decode();
  } catch (error) {
    if (error instanceof HuffkitError) return undefined;
    throw error;
  }
}

function* packEntries(
  contents: Uint8Array,
  entries: { length: number; level: number }[],
  checksums: number[],
): Iterable<[number, Uint8Array[]]> {
  let at = 0;
  for (const { length, level } of entries) {
    const { crc32, data } = runToEnd(pack(contents.subarray(at, at + length), level));
    at += length;
    checksums.push(crc32);
    yield [length, data];
  }
}

/** `bytes` begin with the first entry's local header. */
function* unpackEntries(bytes: Uint8Array, entries: PlacedEntry[]): Iterable<[number, Uint8Array[]]> {
  const base = entries[0].position;
  for (const entry of entries) {
    const start = dataStartOf(entry, bytes, entry.position - base) - base;
    yield [
      entry.compressedSize,
      [contentOf(entry, bytes.subarray(start, start + entry.compressedSize), base + start, Bunzip2)],
    ];
  }
}

function* readBzip2Block(bits: BitReader, blockSize: number, output: Output): Steps {
  yield* new BlockDecoder(yield* readBzip2Header(bits), blockSize).run(bits, output);
}

const TASKS = {
  /** The block lies between the bits `start` and `end`. One that is mostly runs is left to be streamed. */
  decodeBzip2(
    bytes: Uint8Array,
    { start, end, blockSize }: { start: number; end: number; blockSize: number },
  ) {
    return unlessDamaged(() => {
      const bits = new BitReader(wholeInput(bytes));
      const output = new Output(bits.input);
      output.limit = 8 * MIB;
      bits.skip(start);
      runToEnd(readBzip2Block(bits, blockSize, output));
      return bits.position === end ? { bytes: output.drain(), parts: [] } : undefined;
    });
  },

  zip(contents: Uint8Array, entries: { length: number; level: number }[]): TaskResult {
    const checksums: number[] = [];
    return { ...gather(packEntries(contents, entries, checksums)), checksums };
  },

  unzip: (bytes: Uint8Array, entries: PlacedEntry[]) =>
    unlessDamaged(() => gather(unpackEntries(bytes, entries))),

  encode: (content: Uint8Array, stretch: Stretch) => ({
    ...gather(encodePieces(content, stretch)),
    checksum: stretch.checksum && CHECKSUMS[stretch.checksum].of(content),
  }),

  decodeHuf: (blocks: Uint8Array, _claim: unknown) => unlessDamaged(() => gather(readHufBlocks(blocks))),

  decodeHufBlock(block: Uint8Array, { position }: { position: number }): TaskResult {
    try {
      return gather([[block.length, [readBlock(readBlockHeader(block) as BlockHeader, block, position)]]]);
    } catch (error) {
      if (!(error instanceof HuffkitError)) throw error;
      const { code, offset, message, problem } = error;
      return { ...gather([]), fault: { code, offset, message, problem } };
    }
  },

  /** `length` is what the blocks claim to hold. */
  decodeBgzf(blocks: Uint8Array, { length }: { length: number }): TaskResult | undefined {
    return unlessDamaged(() => {
      const { data, bytesRead, members } = gunzipDetailed(blocks, { maxOutputLength: length });
      const parts = members.map(({ size, outputLength }) => ({ read: size, written: outputLength }));
      return bytesRead === blocks.length ? { bytes: data, parts } : undefined;
    });
  },
};

type TaskName = keyof typeof TASKS;

export type Task = {
  [Name in TaskName]: { name: Name; bytes: Uint8Array; details: Parameters<(typeof TASKS)[Name]>[1] };
}[TaskName];

export function runTask({ name, bytes, details }: Task): TaskResult | undefined {
  return TASKS[name](bytes, details as never);
}
