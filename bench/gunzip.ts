import zlib from 'node:zlib';
import { Gunzip, gunzip } from 'huffkit/gzip';
import { hasProgram, program } from './command.ts';
import { totalLength } from './corpus.ts';
import { canTellFreshMemory, inFreshMemory, runInFreshProcess } from './fresh-memory.ts';
import { LIBRARIES } from './gzip-peers.ts';
import { assertSameBytes, race, type Timer } from './measure.ts';
import { megabytesPerSecond, printTable, ratio } from './report.ts';
import { bufferFor, type DataSet, loadDataSets } from './samples.ts';

interface Decoder {
  name: string;
  isSlow?: boolean;
  reusesBuffer?: boolean;
  decode(packed: Uint8Array): Uint8Array[];
  elapsed?(): number;
}

const CHUNK_SIZE = 1 << 16;

function streamed(packed: Uint8Array): Uint8Array[] {
  const decoder = new Gunzip();
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < packed.length; at += CHUNK_SIZE)
    pieces.push(...decoder.push(packed.subarray(at, at + CHUNK_SIZE)));
  return [...pieces, ...decoder.end()];
}

const ALLOCATING: readonly Decoder[] = [
  ...LIBRARIES.map((library): Decoder => ({ ...library, decode: (packed) => [library.gunzip(packed)] })),
  { name: 'huffkit, in 64 KiB chunks', decode: streamed },
];

function nativePrograms(): Decoder[] {
  // igzip refuses a file whose name lacks its suffix, so it reads stdin.
  return [program('libdeflate-gunzip', '-c'), program('igzip', '-d -c <')]
    .filter(({ name }) => hasProgram(name))
    .map((native) => ({ ...native, decode: (packed) => [native.run(packed)] }));
}

/** Piece by piece, since joining them would stir the allocator between runs. */
function verify({ name, reusesBuffer }: Decoder, pieces: Uint8Array[], file: Uint8Array): void {
  if (totalLength(pieces) !== file.length) throw new Error(`${name} gave a wrong length`);
  let at = 0;
  for (const piece of pieces) {
    assertSameBytes(piece, file.subarray(at, at + piece.length), name);
    at += piece.length;
    // Or a run that wrote nothing would pass on what this one left.
    if (reusesBuffer) piece.fill(0);
  }
}

/** Everyone decodes what node:zlib wrote at level 6. */
function compare(
  title: string,
  sets: DataSet[],
  decoders: readonly Decoder[],
  timer?: Timer<Uint8Array[]>,
): void {
  const columns = sets.map(({ files }) => {
    const packed = files.map((file) => zlib.gzipSync(file));
    const seconds = race<Uint8Array, Uint8Array[]>(
      files,
      decoders.map((decoder) => ({
        ...decoder,
        run: (_file, index) => decoder.decode(packed[index]),
        check: (pieces, file) => verify(decoder, pieces, file),
      })),
      { timer },
    );
    return seconds.map((time) => [megabytesPerSecond(totalLength(files), time), ratio(seconds[0] / time)]);
  });
  printTable(
    title,
    ['', ...sets.flatMap(({ kind }) => [`MB/s, ${kind}`, 'Speed'])],
    decoders.map(({ name }, which) => [name, ...columns.flatMap((column) => column[which])]),
  );
}

export function runFresh(): void {
  if (canTellFreshMemory()) compare('gunzip into fresh memory', loadDataSets(), ALLOCATING, inFreshMemory);
}

export function run(): void {
  const sets = loadDataSets();
  const out = bufferFor(sets);
  const withOut: Decoder = {
    name: 'huffkit, with `out`',
    reusesBuffer: true,
    decode: (packed) => [gunzip(packed, { out })],
  };
  compare('gunzip', sets, [...ALLOCATING, withOut, ...nativePrograms()]);
  runInFreshProcess(import.meta.url);
}
