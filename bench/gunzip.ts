import zlib from 'node:zlib';
import { Gunzip } from 'huffkit/gzip';
import { hasProgram, program } from './command.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { LIBRARIES } from './gzip-peers.ts';
import { assertSameBytes, race } from './measure.ts';
import { megabytesPerSecond, printTable, ratio } from './report.ts';
import { otherSamples } from './samples.ts';

const CHUNK_SIZE = 1 << 16;

function streamed(packed: Uint8Array): Uint8Array[] {
  const decoder = new Gunzip();
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < packed.length; at += CHUNK_SIZE)
    pieces.push(...decoder.push(packed.subarray(at, at + CHUNK_SIZE)));
  return [...pieces, ...decoder.end()];
}

/** Everyone decodes what node:zlib wrote at level 6. */
export function run(): void {
  const corpus = loadCorpus().map((file) => file.bytes);
  const sets = Object.entries(otherSamples()).map(([kind, sample]): [string, Uint8Array[]] => [
    kind.split(' (')[0],
    [sample],
  ]);
  sets.unshift(['corpus', corpus]);

  const decoders: { name: string; decode(packed: Uint8Array): Uint8Array[]; elapsed?(): number }[] =
    LIBRARIES.map(({ name, gunzip }) => ({
      name,
      decode: (packed: Uint8Array) => [gunzip(packed)],
    }));
  decoders.push({ name: 'huffkit, in 64 KiB chunks', decode: streamed });
  if (hasProgram('libdeflate-gunzip')) {
    const native = program('libdeflate-gunzip', '-c');
    decoders.push({ ...native, decode: (packed) => [native.run(packed)] });
  }

  const columns = sets.map(([, files]) => {
    const packed = files.map((file) => zlib.gzipSync(file));
    const seconds = race<Uint8Array, Uint8Array[]>(
      files,
      decoders.map(({ name, decode, elapsed }) => ({
        name,
        elapsed,
        run: (_file, index) => decode(packed[index]),
        check: (pieces, file) => assertSameBytes(Buffer.concat(pieces), file, name),
      })),
    );
    return seconds.map((time) => [megabytesPerSecond(totalLength(files), time), ratio(seconds[0] / time)]);
  });
  printTable(
    'gunzip',
    ['', ...sets.flatMap(([kind]) => [`MB/s, ${kind}`, 'Speed'])],
    decoders.map(({ name }, which) => [name, ...columns.flatMap((column) => column[which])]),
  );
}
