import { totalLength } from './corpus.ts';
import { assertSameBytes, race } from './measure.ts';
import { count, megabytesPerSecond, percentChange, printTable, ratio } from './report.ts';

export interface BenchCodec {
  name: string;
  encode(data: Uint8Array): Uint8Array;
  decode(data: Uint8Array): Uint8Array;
}

export interface CodecResult {
  name: string;
  size: number;
  encodeSeconds: number;
  decodeSeconds: number;
}

/** Races codecs both ways, each decoding its own output. Every result is verified. */
export function raceCodecs(
  files: readonly Uint8Array[],
  codecs: readonly BenchCodec[],
  rounds?: number,
): CodecResult[] {
  const packed = codecs.map((codec) => files.map((file) => codec.encode(file)));
  const encodeSeconds = race<Uint8Array, Uint8Array>(
    files,
    codecs.map(({ name, encode }, which) => ({
      name,
      run: (file) => encode(file),
      check: (result, _file, index) => assertSameBytes(result, packed[which][index], name),
    })),
    { rounds },
  );
  const decodeSeconds = race<Uint8Array, Uint8Array>(
    files,
    codecs.map(({ name, decode }, which) => ({
      name,
      run: (_file, index) => decode(packed[which][index]),
      check: (result, file) => assertSameBytes(result, file, name),
    })),
    { rounds },
  );
  return codecs.map(({ name }, which) => ({
    name,
    size: totalLength(packed[which]),
    encodeSeconds: encodeSeconds[which],
    decodeSeconds: decodeSeconds[which],
  }));
}

/** Prints sizes and speeds, each also against the first result. */
export function printCodecs(title: string, plainSize: number, results: readonly CodecResult[]): void {
  const [base] = results;
  printTable(
    title,
    ['', 'Bytes', 'Size', 'Encode MB/s', 'Encode', 'Decode MB/s', 'Decode'],
    results.map(({ name, size, encodeSeconds, decodeSeconds }) => [
      name,
      count(size),
      percentChange(size, base.size),
      megabytesPerSecond(plainSize, encodeSeconds),
      ratio(base.encodeSeconds / encodeSeconds),
      megabytesPerSecond(plainSize, decodeSeconds),
      ratio(base.decodeSeconds / decodeSeconds),
    ]),
  );
}
