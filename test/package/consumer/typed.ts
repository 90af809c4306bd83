import { compress, decompress, HuffkitError } from 'huffkit';
import { huffman } from 'huffkit/codes';
import { CompressionStream, DecompressionStream, gunzip, gzip, gzipStream } from 'huffkit/gzip';
import { gzip as plainGzip } from 'huffkit/gzip/no-wasm';
import { inspect } from 'huffkit/inspect';

export const restored: Uint8Array = decompress(compress('text', { method: 'predict' }));
export const blob = new Blob([gunzip(plainGzip('text'))]);
export const stream: ReadableStream<Uint8Array> = blob.stream().pipeThrough(gzipStream());
export const standard: CompressionStream = new CompressionStream('gzip', { level: 9 });
export const unpacked: ReadableStream<Uint8Array> = standard.readable.pipeThrough(
  new DecompressionStream('gzip'),
);
export const codeword: string = huffman({ a: 1, b: 2 }).codeword('a');
export const inspection = inspect(gzip('text'));
export const isCutShort = (error: unknown): boolean =>
  error instanceof HuffkitError && error.code === 'TRUNCATED';

// @ts-expect-error: there is no such method
compress('text', { method: 'zip' });
// @ts-expect-error: compressed data is never a string
gunzip('text');
// @ts-expect-error: a decoder has no level
new DecompressionStream('gzip', { level: 9 });
