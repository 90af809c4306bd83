import * as ours from 'huffkit/gzip';

export const classes: [typeof CompressionStream, typeof DecompressionStream] = [
  ours.CompressionStream,
  ours.DecompressionStream,
];
export const open = (format: CompressionFormat): DecompressionStream => new ours.DecompressionStream(format);
export const transform: TransformStream<BufferSource, Uint8Array> = new ours.CompressionStream('gzip');
export class Subclass extends ours.CompressionStream {}

/** What zip.js asks of a class. */
declare class ForZipJs {
  constructor(format: string, options?: { chunkSize?: number; deflate64?: boolean });
  readable: ReadableStream;
  writable: WritableStream;
}
export const forZipJs: (typeof ForZipJs)[] = [ours.CompressionStream, ours.DecompressionStream];

// @ts-expect-error: there is no such format
new ours.CompressionStream('zip');
// @ts-expect-error: a chunk is never a string
new ours.CompressionStream('gzip').writable.getWriter().write('text');
