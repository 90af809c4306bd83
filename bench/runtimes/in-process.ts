// The script for Bun and Deno. It takes the job as its argument and prints the results, both as JSON.
import { readFile } from 'node:fs/promises';
import process from 'node:process';
import zlib from 'node:zlib';
import { holdContest, type Library } from './contest.ts';

declare const Bun:
  | {
      gzipSync(data: Uint8Array, options: { level: number }): Uint8Array;
      gunzipSync(data: Uint8Array): Uint8Array;
    }
  | undefined;

const peers: Library[] = [
  {
    name: 'its node:zlib',
    gzip: (data, level) => zlib.gzipSync(data, { level }),
    gunzip: (data) => zlib.gunzipSync(data),
  },
];
if (typeof Bun !== 'undefined') {
  peers.push({
    name: 'Bun.gzipSync, gunzipSync',
    gzip: (data, level) => Bun.gzipSync(data, { level }),
    gunzip: (data) => Bun.gunzipSync(data),
  });
}

console.log(JSON.stringify(await holdContest(JSON.parse(process.argv[2]), peers, (name) => readFile(name))));
