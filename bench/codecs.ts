import { totalLength } from './corpus.ts';
import { assertSameBytes, type RaceOptions, race } from './measure.ts';
import { count, megabytesPerSecond, percentChange, printTable, ratio } from './report.ts';

export interface BenchCodec {
  name: string;
  isSlow?: boolean;
  /** Its results are views of one buffer. */
  reusesBuffer?: boolean;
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
  options?: RaceOptions<Uint8Array>,
): CodecResult[] {
  // The first result for each file. Later ones must equal it, and decoding verifies it.
  const packed = codecs.map((): Uint8Array[] => []);
  function verify({ name, reusesBuffer }: BenchCodec, result: Uint8Array, expected: Uint8Array): void {
    assertSameBytes(result, expected, name);
    // Or a run that wrote nothing would pass on what this one left.
    if (reusesBuffer) result.fill(0);
  }
  const encodeSeconds = race<Uint8Array, Uint8Array>(
    files,
    codecs.map((codec, which) => ({
      ...codec,
      run: (file) => codec.encode(file),
      check(result, _file, index) {
        packed[which][index] ??= codec.reusesBuffer ? result.slice() : result;
        verify(codec, result, packed[which][index]);
      },
    })),
    options,
  );
  const decodeSeconds = race<Uint8Array, Uint8Array>(
    files,
    codecs.map((codec, which) => ({
      ...codec,
      run: (_file, index) => codec.decode(packed[which][index]),
      check: (result, file) => verify(codec, result, file),
    })),
    options,
  );
  return codecs.map(({ name }, which) => ({
    name,
    size: totalLength(packed[which]),
    encodeSeconds: encodeSeconds[which],
    decodeSeconds: decodeSeconds[which],
  }));
}

/** Prints sizes and speeds, each also against the first result. A size of 0 stands for a codec that only decodes. */
export function printCodecs(title: string, plainSize: number, results: readonly CodecResult[]): void {
  const [base] = results;
  printTable(
    title,
    ['', 'Bytes', 'Size', 'Encode MB/s', 'Encode', 'Decode MB/s', 'Decode'],
    results.map(({ name, size, encodeSeconds, decodeSeconds }) => [
      name,
      ...[
        count(size),
        percentChange(size, base.size),
        megabytesPerSecond(plainSize, encodeSeconds),
        ratio(base.encodeSeconds / encodeSeconds),
      ].map((cell) => (size > 0 ? cell : '')),
      megabytesPerSecond(plainSize, decodeSeconds),
      ratio(base.decodeSeconds / decodeSeconds),
    ]),
  );
}
