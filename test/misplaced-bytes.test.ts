// A buffer where the options belong, as people write for tiny-inflate: `inflateRaw(data, out)`.
import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as codes from '../src/codes/index.ts';
import pako from '../src/compat/pako/index.ts';
import * as bzip2 from '../src/formats/bzip2/index.ts';
import * as gzip from '../src/formats/gzip/index.ts';
import * as huffkit from '../src/index.ts';
import * as inspect from '../src/inspect/index.ts';
import * as node from '../src/node/index.ts';

const content = Buffer.from('to be or not to be');
const data = zlib.gzipSync(content);
const REFUSAL = 'options must not be an array or buffer';

test.each([
  ['a Uint8Array', new Uint8Array(99)],
  ['a Buffer', Buffer.alloc(99)],
  ['an ArrayBuffer', new ArrayBuffer(99)],
  ['a SharedArrayBuffer', new SharedArrayBuffer(99)],
  ['a DataView', new DataView(new ArrayBuffer(99))],
  ['a plain array', Array(99).fill(0)],
  ['a buffer from another realm', runInNewContext('new ArrayBuffer(99)')],
])('%s is refused, with the right call named', (_, out) => {
  const call = () => gzip.inflateRaw(zlib.deflateRawSync(content), out);
  expect(call).toThrow(TypeError);
  expect(call).toThrow('use inflateRaw(data, { out })');
});

test('the call that is named fills the buffer', () => {
  const out = Buffer.alloc(content.length);
  gzip.inflateRaw(zlib.deflateRawSync(content), { out });
  expect(out).toEqual(content);
});

test('options with unknown keys, or of a class, are still accepted', () => {
  for (const options of [{ length: 1, byteLength: 1, slice: 1 }, Object.create(null), new (class {})()])
    expect(content.equals(gzip.gunzip(data, options))).toBe(true);
});

const CODEC_CALL =
  /^(create)?(compress|decompress|repair|salvage|b?gzip|gunzip|bzip2|bunzip2|ungzip|deflate|inflate)/i;

/** The arguments that come before the options, by the kind of call. */
function argumentsBefore(name) {
  if (/ompressionStream$/.test(name)) return ['gzip'];
  if (/^[A-Z]|^create|Stream$/.test(name)) return [];
  if (name.endsWith('File')) return ['absent', 'unwritten'];
  return name.endsWith('Range') ? [data, 0, 1] : [data];
}

const invoke = async (name, call, args) => (/^[A-Z]/.test(name) ? new call(...args) : call(...args));

describe.each(Object.entries({ huffkit, gzip, bzip2, node, pako }))('in %s', (_, entry) => {
  test.each(Object.keys(entry).filter((name) => CODEC_CALL.test(name)))('%s refuses it', (name) =>
    expect(invoke(name, entry[name], [...argumentsBefore(name), new Uint8Array(99)])).rejects.toThrow(
      REFUSAL,
    ),
  );
});

const weights = { a: 1, b: 2 };

test.each([
  ['indexGzip', huffkit, [data]],
  ['RangeReader', huffkit, [data]],
  ['inspect', inspect, [data]],
  ['inspectIfCompressed', inspect, [data]],
  ['compare', inspect, [content]],
  ['huffman', codes, [weights]],
  ['huffmanSteps', codes, [weights]],
  ['naryHuffman', codes, [weights]],
  ['countSymbols', codes, [content]],
  ['parseWeights', codes, ['a 1']],
  ['parseTable', codes, ['a 1']],
  ['lz77', codes, ['abab']],
  ['lz77Steps', codes, ['abab']],
])('%s refuses it too', (name, entry, args) =>
  expect(invoke(name, entry[name], [...args, new Uint8Array(99)])).rejects.toThrow(REFUSAL),
);
