// One entry of an archive that is written as a stream: its header, its data, and any descriptor.

import { Input } from '../../../core/codec/input.ts';
import { drain, feed, inTurn } from '../../../core/codec/turns.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { Summary } from '../records/entry.ts';
import { DEFLATE, MAX_32, STORED } from '../records/numbers.ts';
import { inSlices } from '../source.ts';
import type { Archive } from './archive.ts';
import type { Description } from './entry-options.ts';
import { EntryEncoder, type Packed, pack } from './pack.ts';

/** A stream that ends within this is written like content that was all there, and so may be stored. */
export const HELD_SIZE = 0x40_0000;
/** DEFLATE adds far less than this share to content that does not shrink. */
const MOST_GROWTH = 1.001;

export const mayBeWide = (size: number): boolean => size * MOST_GROWTH >= MAX_32;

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
    // Even level 0 is written as DEFLATE, in stored blocks. Stored data does not mark its own end, so readers that go
    // from front to back, such as Java's, refuse it unless the header has its size.
    const [header, close] = archive.openUnknown(entry, mayBeWide(size));
    yield header;
    yield close(yield* deflateAll(all(), entry.level));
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

/** Like `runToEnd`, for steps that wait for their input. */
export async function resultOf<Result>(steps: AsyncGenerator<unknown, Result>): Promise<Result> {
  for (;;) {
    const { done, value } = await steps.next();
    if (done) return value;
  }
}

/** Stores content that can be read twice, such as a `Blob`'s. The first pass finds the checksum for the header. */
export async function* writeStored(
  archive: Archive,
  entry: Description,
  open: () => AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const first = await resultOf(storeAll(open()));
  yield archive.open(entry, first);
  const second = yield* storeAll(open());
  if (second.crc32 !== first.crc32 || second.size !== first.size)
    throw new Error('A Blob changed while it was read');
}
