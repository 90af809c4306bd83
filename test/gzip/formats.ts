// The three framings in each of their forms, beside node:zlib's.
import zlib from 'node:zlib';
import * as huffkit from '../../src/formats/gzip/index.ts';
import * as node from '../../src/node/index.ts';
import { outcome } from '../support/codec.ts';

export const GZIP = {
  name: 'gzip',
  compress: huffkit.gzip,
  decompress: huffkit.gunzip,
  detailed: huffkit.gunzipDetailed,
  Encoder: huffkit.Gzip,
  Decoder: huffkit.Gunzip,
  webEncoder: huffkit.gzipStream,
  webDecoder: huffkit.gunzipStream,
  nodeEncoder: node.createGzip,
  nodeDecoder: node.createGunzip,
  zlibCompress: zlib.gzipSync,
  zlibDecompress: zlib.gunzipSync,
};

export const ZLIB = {
  name: 'zlib',
  compress: huffkit.deflate,
  decompress: huffkit.inflate,
  detailed: huffkit.inflateDetailed,
  Encoder: huffkit.Deflate,
  Decoder: huffkit.Inflate,
  webEncoder: huffkit.deflateStream,
  webDecoder: huffkit.inflateStream,
  nodeEncoder: node.createDeflate,
  nodeDecoder: node.createInflate,
  zlibCompress: zlib.deflateSync,
  zlibDecompress: zlib.inflateSync,
};

export const RAW = {
  name: 'raw',
  compress: huffkit.deflateRaw,
  decompress: huffkit.inflateRaw,
  detailed: huffkit.inflateRawDetailed,
  Encoder: huffkit.DeflateRaw,
  Decoder: huffkit.InflateRaw,
  webEncoder: huffkit.deflateRawStream,
  webDecoder: huffkit.inflateRawStream,
  nodeEncoder: node.createDeflateRaw,
  nodeDecoder: node.createInflateRaw,
  zlibCompress: zlib.deflateRawSync,
  zlibDecompress: zlib.inflateRawSync,
};

export const FORMATS = [GZIP, ZLIB, RAW];

export const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
export const STRATEGIES = ['default', 'huffmanOnly', 'rle', 'fixed'];

/** With these options, zlib takes a stream that has not ended, and gives its flushed form. */
export const UNFINISHED = { finishFlush: zlib.constants.Z_SYNC_FLUSH };

/** All that a decoder hands over for `chunks`, and the error that follows, if any. */
export function decodeChunks(decoder, chunks) {
  const pieces = [];
  const error = outcome(() => {
    for (const chunk of chunks) for (const piece of decoder.push(chunk)) pieces.push(piece);
    for (const piece of decoder.end()) pieces.push(piece);
  });
  return { data: Buffer.concat(pieces), error };
}
