// The two ways in which bytes reach the readers and writers of archives: as a stream, and by position.
import { checkInteger } from '../../core/arguments.ts';
import { type Bytes, type Data, dataToBytes, splitOffHalfCharacter } from '../../core/bytes.ts';
import { SLICE_LENGTH } from '../../core/codec/turns.ts';
import { truncated } from '../../core/errors.ts';
import { openSource, type RangeSource, type ReadBytes, sizeOfSource } from '../../core/read-at.ts';
import { chunksOfStream } from '../../core/readable.ts';

/** An entry's content, whole or as a stream. A string is taken as UTF-8. */
export type ZipSource = Data | Blob | ReadableStream<Data> | AsyncIterable<Data>;

export const READ_SIZE = 0x10_0000;

export const isStream = (source: unknown): source is Exclude<ZipSource, Data> =>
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

/** Cuts large parts up, so that none is copied or checked in one long step. */
export function* inSlices(parts: Uint8Array[]): Iterable<Uint8Array> {
  for (const part of parts)
    for (let at = 0; at < part.length; at += SLICE_LENGTH) yield part.subarray(at, at + SLICE_LENGTH);
}

/** A Node stream that fails before it is read would end the process. With a listener, the error waits for its reader. */
export function deferErrors(source: unknown): void {
  if (isStream(source))
    (source as { on?(event: string, listener: () => void): void }).on?.('error', () => {});
}

/** Frees what a stream holds open, when it will never be read. */
export function abandon(source: unknown): void {
  const stream = source as { destroy?(): void; cancel?(): Promise<void> };
  stream.destroy?.();
  stream.cancel?.().catch(() => {});
}

/** The file that holds an archive. */
export class ArchiveFile {
  readonly source: RangeSource;
  readonly #read: ReadBytes;
  readonly #size: number | undefined;
  #block = { position: 0, bytes: new Uint8Array(0) };

  constructor(source: RangeSource, size: number | undefined) {
    if (size !== undefined) checkInteger('size', size, 0, Number.MAX_SAFE_INTEGER);
    this.source = source;
    this.#read = openSource(source);
    this.#size = size;
  }

  async size(): Promise<number> {
    return this.#size ?? sizeOfSource(this.source, this.#read);
  }

  /** Exactly `length` bytes. They are never a view of the source's buffer, which it may reuse. */
  async read(position: number, length: number, bytes: Bytes = new Uint8Array(length)): Promise<Bytes> {
    for (let at = 0; at < length; ) {
      const more = await this.#read(position + at, length - at, bytes.subarray(at));
      if (more.length === 0) throw truncated(position + at, 'the archive');
      bytes.set(more, at);
      at += more.length;
    }
    return bytes;
  }

  /** Like `read`, for many small reads that go forwards: it reads ahead, as far as `end` at most, and gives views. */
  async view(position: number, length: number, end: number): Promise<Uint8Array> {
    let block = this.#block;
    if (position < block.position || position + length > block.position + block.bytes.length) {
      const bytes = await this.read(position, Math.min(Math.max(length, READ_SIZE), end - position));
      block = this.#block = { position, bytes };
    }
    return block.bytes.subarray(position - block.position, position - block.position + length);
  }

  /** Views of all the bytes from one position to another. */
  async *views(from: number, to: number, end: number): AsyncGenerator<Uint8Array, void> {
    for (let at = from; at < to; at += READ_SIZE)
      yield await this.view(at, Math.min(READ_SIZE, to - at), end);
  }
}
