import { compress, decompress, type MethodName } from 'huffkit';
import * as pako from 'pako';
import { type BenchCodec, printCodecs, raceCodecs } from './codecs.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { roundsOr } from './measure.ts';
import { count, printTable } from './report.ts';
import { randomBytes } from './samples.ts';

const METHODS: readonly MethodName[] = ['huffman', 'adaptive', 'arithmetic'];

/** The order-0 methods. `predict` has a suite of its own. */
export function run(): void {
  const corpus = loadCorpus();
  const files = corpus.map((file) => file.bytes);
  const codecs: BenchCodec[] = [
    {
      name: 'pako, Huffman only',
      encode: (data) => pako.deflateRaw(data, { strategy: pako.Z_HUFFMAN_ONLY }),
      decode: (data) => pako.inflateRaw(data),
    },
    // The speed of `huffman` has a suite of its own too.
    ...METHODS.slice(1).map((method) => ({
      name: method,
      encode: (data: Uint8Array) => compress(data, { method }),
      decode: decompress,
    })),
  ];
  printCodecs(
    'Order-0 methods on the corpus',
    totalLength(files),
    raceCodecs(files, codecs, { rounds: roundsOr(3) }),
  );

  const sparse = {
    name: 'a million bytes, 99% zeros',
    bytes: randomBytes(1e6, 100).map((value) => Number(value === 0)),
  };
  printTable(
    'Order-0 sizes',
    ['', ...METHODS],
    [...corpus.filter(({ name }) => name === 'book1'), sparse].map(({ name, bytes }) => [
      name,
      ...METHODS.map((method) => count(compress(bytes, { method }).length)),
    ]),
  );
}
