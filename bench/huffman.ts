import zlib from 'node:zlib';
import { compress, decompress } from 'huffkit';
import * as pako from 'pako';
import { printCodecs, raceCodecs } from './codecs.ts';
import { loadCorpus, totalLength } from './corpus.ts';

const strategy = pako.Z_HUFFMAN_ONLY;

/** On a shared host the kernels run at half speed for seconds at a time, so this takes many rounds. */
const ROUNDS = 31;

/** The peers write raw DEFLATE, so unlike huffkit they compute no checksum. */
export function run(): void {
  const files = loadCorpus().map((file) => file.bytes);
  const results = raceCodecs(
    files,
    [
      {
        name: 'node:zlib',
        encode: (data) => zlib.deflateRawSync(data, { strategy }),
        decode: zlib.inflateRawSync,
      },
      {
        name: 'pako',
        encode: (data) => pako.deflateRaw(data, { strategy }),
        decode: (data) => pako.inflateRaw(data),
      },
      { name: 'huffkit', encode: compress, decode: decompress },
    ],
    ROUNDS,
  );
  printCodecs('Huffman coding of the corpus', totalLength(files), results);
}
