// What the recorded signatures cannot show: inference, overriding, narrowing, and fitting the platform's types.
// It is compiled, never run.
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import {
  type Binary,
  type Bytes,
  type Codec,
  Compressor,
  compress,
  compressStream,
  type Data,
  Decompressor,
  decompressRange,
  decompressStream,
  type Encoder,
  type FlushRequest,
  HuffkitError,
} from 'huffkit';
import {
  checkCode,
  FrequencyTable,
  huffman,
  improveCode,
  lz77,
  lz77Decode,
  PrefixCode,
  RangeDecoder,
} from 'huffkit/codes';
import { Gunzip, Gzip, gunzipStream, gzip, gzipStream } from 'huffkit/gzip';
import * as noWasm from 'huffkit/gzip/no-wasm';
import { attribute, CANDIDATES, compare, inspect, measure } from 'huffkit/inspect';
import { createGunzip, createGzip, FileError, gzipFile } from 'huffkit/node';

const bytes: Uint8Array<ArrayBuffer> = compress('text');
new Response(new Blob([gzip(bytes.buffer)]));

export async function webStreams(source: ReadableStream<Uint8Array>, sink: WritableStream<Uint8Array>) {
  const streams: TransformStream<Uint8Array, Uint8Array>[] = [compressStream(), decompressStream()];
  streams.push(gzipStream(), noWasm.gunzipStream());
  // A stream of the caller's own can take the place of one of ours.
  let encoder = gzipStream();
  encoder = new TransformStream<Data | FlushRequest, Bytes>();
  let decoder = gunzipStream();
  decoder = new TransformStream<Binary, Bytes>();
  await encoder.writable.getWriter().write({ flush: 'sync' });
  await source.pipeThrough(gzipStream()).pipeThrough(gunzipStream()).pipeTo(sink);
  return decoder;
}

class Counting extends Gzip {
  chunks = 0;
  constructor() {
    super({ level: 1, header: { mtime: new Date(), extra: new ArrayBuffer(0) } });
  }
  override push(chunk: Data): this {
    this.chunks++;
    return super.push(chunk);
  }
  override pull(): Bytes | null {
    return super.pull();
  }
}
new Counting().push('text').flush('full').end().chunks satisfies number;

export const encoders: Encoder[] = [new Compressor(), new Counting(), new noWasm.Deflate()];
export const codecs: Codec[] = [...encoders, new Decompressor(), new Gunzip()];
[...codecs[0].push(bytes)] satisfies Uint8Array[];

class Refusal extends HuffkitError {
  constructor() {
    super('FORMAT', 0, 'No.');
  }
}
export const errors: Error[] = [new Refusal(), new FileError('name', 'ENOENT', 'No.')];

export function place(error: HuffkitError | FileError): number | string {
  return error.name === 'HuffkitError' ? error.offset : error.file;
}

export async function files(signal: AbortSignal) {
  await pipeline(createReadStream('a'), createGzip(), createGunzip(), process.stdout);
  createGzip().flush('sync', (error) => error?.message);
  await gzipFile('a', 'b', { signal, onProgress: ({ size }) => size?.toFixed() });
  for (const source of [bytes, new Blob([]), await open('a'), async (at: number) => bytes.subarray(at)])
    await decompressRange(source, 0, 1);
}

const letters = huffman({ a: 1, b: 2 });
letters.decode(letters.encode('ab')) satisfies string[];
[...huffman([1, 2])] satisfies [number, string][];
huffman(new Map([[1n, 1]])) satisfies PrefixCode<bigint>;
PrefixCode.fromLengths(new Uint8Array(2)) satisfies PrefixCode<number>;
checkCode(letters).ambiguity?.parses[0] satisfies string[] | undefined;
lz77Decode(lz77([1, 2], { window: 4, lookAhead: 4 })) satisfies number[];
new RangeDecoder(bytes).decode(new FrequencyTable([1, 2])) satisfies number;
for (const step of improveCode(letters, { a: 1 }).steps)
  if (step.kind === 'swap') step.symbols[0] satisfies string[];

const inspection = inspect(bytes);
if (inspection.format === 'huf') inspection.members[0].parity satisfies number;
if (inspection.format === 'gzip') inspection.members[0].header?.name satisfies string | undefined;
attribute(inspection, {}).sources[0].bits satisfies number;
const { results } = compare(bytes, { candidates: CANDIDATES.filter((name) => name !== 'predict') });
measure(bytes, results[0].candidate);
