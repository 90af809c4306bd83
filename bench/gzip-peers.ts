import zlib from 'node:zlib';
import * as fflate from 'fflate';
import { gunzip, gzip } from 'huffkit/gzip';
import * as pako from 'pako';

export type Level = 1 | 6 | 9;

export interface GzipLibrary {
  name: string;
  isSlow?: boolean;
  gzip(data: Uint8Array, level: Level): Uint8Array;
  gunzip(data: Uint8Array): Uint8Array;
}

/** node:zlib first, as the base of the ratios, and huffkit last. fflate verifies no checksum. */
export const LIBRARIES: readonly GzipLibrary[] = [
  {
    name: 'node:zlib',
    gzip: (data, level) => zlib.gzipSync(data, { level }),
    gunzip: (data) => zlib.gunzipSync(data),
  },
  {
    name: 'pako',
    isSlow: true,
    gzip: (data, level) => pako.gzip(data, { level }),
    gunzip: (data) => pako.ungzip(data),
  },
  {
    name: 'fflate',
    isSlow: true,
    gzip: (data, level) => fflate.gzipSync(data, { level, mtime: 0 }),
    gunzip: (data) => fflate.gunzipSync(data),
  },
  { name: 'huffkit', gzip: (data, level) => gzip(data, { level }), gunzip: (data) => gunzip(data) },
];
