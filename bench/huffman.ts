import zlib from 'node:zlib';
import { compress, decompress } from 'huffkit';
import * as pako from 'pako';
import { type BenchCodec, printCodecs, raceCodecs } from './codecs.ts';
import { totalLength } from './corpus.ts';
import { canTellFreshMemory, inFreshMemory, runInFreshProcess } from './fresh-memory.ts';
import { ROUNDS, roundsOr } from './measure.ts';
import { bufferFor, loadDataSets } from './samples.ts';

const strategy = pako.Z_HUFFMAN_ONLY;

/** On a shared host the kernels run at half speed for seconds at a time, so this takes many rounds. */
const WARM_ROUNDS = roundsOr(31);

/** The peers write raw DEFLATE, so unlike huffkit they compute no checksum. */
const ALLOCATING: readonly BenchCodec[] = [
  {
    name: 'node:zlib',
    encode: (data) => zlib.deflateRawSync(data, { strategy }),
    decode: zlib.inflateRawSync,
  },
  {
    name: 'pako',
    isSlow: true,
    encode: (data) => pako.deflateRaw(data, { strategy }),
    decode: (data) => pako.inflateRaw(data),
  },
  { name: 'huffkit', encode: compress, decode: decompress },
];

export function runFresh(): void {
  if (!canTellFreshMemory()) return;
  for (const { title, files } of loadDataSets()) {
    const results = raceCodecs(files, ALLOCATING, { rounds: ROUNDS, timer: inFreshMemory });
    printCodecs(`Huffman coding of ${title}, into fresh memory`, totalLength(files), results);
  }
}

export function run(): void {
  const sets = loadDataSets();
  const out = bufferFor(sets);
  const withOut: BenchCodec = {
    name: 'huffkit, with `out`',
    reusesBuffer: true,
    encode: (data) => compress(data, { out }),
    decode: (data) => decompress(data, { out }),
  };
  for (const { title, files } of sets) {
    const results = raceCodecs(files, [...ALLOCATING, withOut], { rounds: WARM_ROUNDS });
    printCodecs(`Huffman coding of ${title}`, totalLength(files), results);
  }
  runInFreshProcess(import.meta.url);
}
