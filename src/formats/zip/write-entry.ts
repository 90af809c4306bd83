// One entry of an archive that is written as a stream: its header, its data, and any descriptor.
import { type Data, dataToBytes, splitOffHalfCharacter } from '../../core/bytes.ts';
import { updateCrc32 } from '../../core/checksum.ts';
import { refuseOption } from '../../core/habits.ts';
import { Input } from '../../core/input.ts';
import { chunksOfStream } from '../../core/readable.ts';
import { drain, feed, inTurn, SLICE_LENGTH } from '../../core/turns.ts';
import type { Archive, Summary } from './archive.ts';
import { checkReadable } from './content.ts';
import type { ZipEntry } from './entry.ts';
import type { Description, EntryOptions } from './entry-options.ts';
import { EntryEncoder, type Packed, pack } from './pack.ts';
import type { ZipReader } from './reader.ts';
import { DEFLATE, MAX_32, STORED } from './records.ts';

/** An entry's content, whole or as a stream. A string is taken as UTF-8. */
export type ZipSource = Data | Blob | ReadableStream<Data> | AsyncIterable<Data>;

/** A stream that ends within this is written like content that was all there, and so may be stored. */
export const HELD_SIZE = 0x40_0000;
/** DEFLATE adds far less than this share to content that does not shrink. */
const MOST_GROWTH = 1.001;

export const mayBeWide = (size: number): boolean => size * MOST_GROWTH >= MAX_32;

export const isStream = (source: ZipSource): source is Exclude<ZipSource, Data> =>
  typeof source === 'object' &&
  source !== null &&
  (Symbol.asyncIterator in source || 'getReader' in source || 'stream' in source);

export async function* bytesOf(
  source: Exclude<ZipSource, Data>,
  name: string,
): AsyncGenerator<Uint8Array, void> {
  const stream =
    Symbol.asyncIterator in source ? source : chunksOfStream('stream' in source ? source.stream() : source);
  let half = '';
  for await (const chunk of stream as AsyncIterable<Data>) {
    const [whole, rest] = typeof chunk === 'string' ? splitOffHalfCharacter(half + chunk) : [chunk, ''];
    if (half && typeof chunk !== 'string') yield dataToBytes(half, name);
    half = rest;
    yield dataToBytes(whole, name);
  }
  if (half) yield dataToBytes(half, name);
}

async function packInTurns(content: Uint8Array, level: number): Promise<Packed> {
  const steps = pack(content, level);
  function step(): Packed | undefined {
    const { done, value } = steps.next();
    if (done && value.method === DEFLATE) value.data.push((value.data.pop() as Uint8Array).slice());
    return done ? value : undefined;
  }
  for (;;) {
    const packed = await inTurn(step);
    if (packed) return packed;
  }
}

/** So that a copy of a large stored entry is never made at once. */
function* inSlices(parts: Uint8Array[]): Iterable<Uint8Array> {
  for (const part of parts)
    for (let at = 0; at < part.length; at += SLICE_LENGTH) yield part.subarray(at, at + SLICE_LENGTH);
}

export async function* writeWhole(
  archive: Archive,
  entry: Description,
  content: Uint8Array,
): AsyncIterable<Uint8Array> {
  const packed = await packInTurns(content, entry.level);
  yield archive.open(entry, packed);
  yield* inSlices(packed.data);
}

/** `size` is the content's if that is known, and otherwise 0. */
export async function* writeStream(
  archive: Archive,
  entry: Description,
  chunks: AsyncGenerator<Uint8Array, void>,
  size: number,
): AsyncIterable<Uint8Array> {
  try {
    const held = new Input();
    while (held.length <= HELD_SIZE) {
      const { done, value } = await chunks.next();
      if (done) return yield* writeWhole(archive, entry, held.peek());
      held.append(value);
    }
    async function* all(): AsyncIterable<Uint8Array> {
      yield held.take(held.length);
      held.release();
      yield* chunks;
    }
    const [header, close] = archive.openUnknown(entry, entry.level > 0 ? DEFLATE : STORED, mayBeWide(size));
    yield header;
    yield close(yield* entry.level > 0 ? deflateAll(all(), entry.level) : storeAll(all()));
  } finally {
    await chunks.return();
  }
}

async function* deflateAll(
  chunks: AsyncIterable<Uint8Array>,
  level: number,
): AsyncGenerator<Uint8Array, Summary> {
  const encoder = new EntryEncoder(level);
  for await (const chunk of chunks) for (const _ of feed(encoder, chunk)) yield* drain(encoder);
  yield* drain(encoder.end());
  return encoder.summary;
}

export async function* storeAll(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, Summary> {
  let [crc32, size] = [0, 0];
  for await (const chunk of chunks) {
    for (const slice of inSlices([chunk])) {
      crc32 = await inTurn(() => updateCrc32(crc32, slice));
      size += slice.length;
      // A copy, as the source may reuse its buffer.
      yield new Uint8Array(slice);
    }
  }
  return { method: STORED, crc32, size, compressedSize: size };
}

export async function* copyEntry(
  archive: Archive,
  reader: ZipReader,
  wanted: ZipEntry | string,
  changes: EntryOptions & { name?: string },
): AsyncIterable<Uint8Array> {
  refuseOption(changes, 'level', 'A copy is not compressed again');
  const entry = await reader.find(wanted);
  checkReadable(entry);
  const { type, mode, mtime, comment } = entry;
  yield archive.open(
    archive.describe(changes.name ?? entry.name, { type, mode, mtime, comment, ...changes }),
    entry,
  );
  yield* reader.rawChunks(entry);
}
