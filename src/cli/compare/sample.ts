// Takes pieces from all over a large input, since a file's start is often unlike the rest.
import { concatenate } from '../../core/bytes.ts';
import type { Source } from '../../node/files/source.ts';

/** More pieces would see more of the file's variety, but each starts with a coder that knows nothing of it. */
export const PIECES = 16;

export interface Sample {
  data: Uint8Array;
  /** Of the whole input. */
  length: number;
}

/** About `size` bytes of the input, or all of it if it is no longer. */
export function takeSample(source: Source, size: number): Promise<Sample> {
  const pieceSize = Math.ceil(size / PIECES);
  const length = source.isStdin ? undefined : source.size;
  if (length !== undefined && length > PIECES * pieceSize) return sampleFile(source, length, pieceSize);
  return sampleStream(source, pieceSize);
}

/** Reads the middle of each of `PIECES` equal parts, and nothing else. */
async function sampleFile(source: Source, length: number, pieceSize: number): Promise<Sample> {
  const data = new Uint8Array(PIECES * pieceSize);
  for (let piece = 0; piece < PIECES; piece++) {
    const start = Math.floor(((piece + 0.5) * length) / PIECES - pieceSize / 2);
    const bytes = await source.readAt(start, pieceSize);
    if (bytes.length < pieceSize) throw new Error('Became shorter while it was being read.');
    data.set(bytes, piece * pieceSize);
  }
  return { data, length };
}

/** The length is not known ahead, so this keeps every `stride`th piece, and doubles the stride as they pile up. */
export async function sampleStream(chunks: AsyncIterable<Uint8Array>, pieceSize: number): Promise<Sample> {
  let kept: Uint8Array[] = [];
  let stride = 1;
  let length = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const offset = length % pieceSize;
      const part = chunk.subarray(at, at + pieceSize - offset);
      if (offset === 0 && kept.length > 2 * PIECES) {
        kept = kept.filter((_, index) => index % 2 === 0);
        stride *= 2;
      }
      if (Math.floor(length / pieceSize) % stride === 0) {
        if (offset === 0) kept.push(new Uint8Array(pieceSize));
        kept[kept.length - 1].set(part, offset);
      }
      at += part.length;
      length += part.length;
    }
  }
  if (length <= PIECES * pieceSize) return { data: concatenate(kept).subarray(0, length), length };
  const whole = kept.filter((_, index) => (index * stride + 1) * pieceSize <= length);
  const chosen = Array.from(
    { length: PIECES },
    (_, piece) => whole[Math.floor(((piece + 0.5) * whole.length) / PIECES)],
  );
  return { data: concatenate(chosen), length };
}
