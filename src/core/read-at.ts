import { describeValue } from './arguments.ts';
import { type Binary, binaryToBytes } from './bytes.ts';

/** Gives up to `length` bytes from `position` of a compressed file. It gives none only at or past the end. */
export type ReadAt = (position: number, length: number) => Binary | Promise<Binary>;

/** The part of Node's `FileHandle` that is used. */
export interface FileHandleLike {
  /** Fills `buffer` from `offset` with up to `length` bytes from `position` of the file. */
  read(buffer: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
}

/** A compressed file that can be read at any position. */
export type RangeSource = Binary | Blob | FileHandleLike | ReadAt;

/** A source that can will read into `room`. */
export type ReadBytes = (position: number, length: number, room?: Uint8Array) => Promise<Uint8Array>;

function hasMethod<Type>(value: unknown, name: keyof Type): value is Type {
  return typeof (value as Type | undefined)?.[name] === 'function';
}

function fromFunction(readAt: ReadAt): ReadBytes {
  return async (position, length) => {
    const bytes = binaryToBytes(await readAt(position, length), 'what source returns');
    if (bytes.length <= length) return bytes;
    // A server that ignores a Range header sends the file from its start.
    throw new RangeError(`source returned ${bytes.length} bytes, when asked for at most ${length}`);
  };
}

function fromFileHandle(file: FileHandleLike): ReadBytes {
  return async (position, length, room = new Uint8Array(length)) =>
    room.subarray(0, (await file.read(room, 0, length, position)).bytesRead);
}

export function openSource(source: RangeSource): ReadBytes {
  if (typeof source === 'function') return fromFunction(source);
  if (hasMethod<Blob>(source, 'arrayBuffer') && hasMethod<Blob>(source, 'slice'))
    return fromFunction((position, length) => source.slice(position, position + length).arrayBuffer());
  // A Node stream has a `read` too, but cannot seek.
  if (hasMethod<FileHandleLike>(source, 'read') && !('pipe' in source)) return fromFileHandle(source);
  try {
    const bytes = binaryToBytes(source as Binary, 'source');
    return async (position, length) => bytes.subarray(position, position + length);
  } catch {
    throw new TypeError(
      `source must be a Uint8Array, a Blob, a FileHandle or a function, not ${describeValue(source)}`,
    );
  }
}

/** The length of a source. A function does not say, so its end is searched for, in some dozens of reads. */
export async function sizeOfSource(source: RangeSource, read: ReadBytes): Promise<number> {
  const { size, byteLength = size } = source as { size?: number; byteLength?: number };
  if (typeof byteLength === 'number') return byteLength;
  if (hasMethod<{ stat(): Promise<{ size: number }> }>(source, 'stat')) return (await source.stat()).size;
  let limit = 1 << 16;
  while ((await read(limit, 1)).length > 0) limit *= 16;
  return findEnd(read, limit);
}

/** Where a file ends that has no byte at `limit`. */
export async function findEnd(read: ReadBytes, limit: number): Promise<number> {
  let [least, most] = [0, limit];
  while (least < most) {
    const middle = Math.floor((least + most) / 2);
    if ((await read(middle, 1)).length > 0) least = middle + 1;
    else most = middle;
  }
  return least;
}
