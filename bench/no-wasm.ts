import { gunzip, gzip } from 'huffkit/gzip/no-wasm';
import * as pako from 'pako';
import { printCodecs, raceCodecs } from './codecs.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { roundsOr } from './measure.ts';

export function run(): void {
  const files = loadCorpus().map((file) => file.bytes);
  const codecs = [
    {
      name: 'pako',
      isSlow: true,
      encode: (data: Uint8Array) => pako.gzip(data),
      decode: (data: Uint8Array) => pako.ungzip(data),
    },
    { name: 'huffkit/gzip/no-wasm', encode: gzip, decode: gunzip },
  ];
  printCodecs(
    'gzip level 6 in plain JavaScript',
    totalLength(files),
    raceCodecs(files, codecs, { rounds: roundsOr(3) }),
  );
}
