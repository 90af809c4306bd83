// Calls as people write them for pako, fflate and node:zlib.
import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import * as fflate from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  bgzip,
  crc32,
  Deflate,
  DeflateRaw,
  deflate,
  deflateRaw,
  Gunzip,
  Gzip,
  gunzip,
  gunzipDetailed,
  gunzipStream,
  gzip,
  Inflate,
  InflateRaw,
  inflate,
  inflateRaw,
} from '../../src/formats/gzip/index.ts';
import { Compressor, compress, Decompressor, decompress, decompressRange } from '../../src/index.ts';
import { createGzip, gunzipAsync, gzipAsync } from '../../src/node/index.ts';
import { refusal } from '../support/codec.ts';
import { prose } from '../support/random.ts';

const { Z_FINISH, Z_FULL_FLUSH, Z_SYNC_FLUSH } = zlib.constants;
const text = Buffer.from(prose(20_000));
const packed = { gzip: zlib.gzipSync(text), zlib: zlib.deflateSync(text), raw: zlib.deflateRawSync(text) };
const byZlib = { gzip: zlib.gunzipSync, zlib: zlib.inflateSync, raw: zlib.inflateRawSync };
const all = (codec) => Buffer.concat([...codec]);

describe('options that choose the framing', () => {
  test.each([
    [{ raw: true }, 'raw'],
    [{ windowBits: -15 }, 'raw'],
    [{ raw: true, windowBits: 12 }, 'raw'],
    [{ gzip: true }, 'gzip'],
    [{ windowBits: 31 }, 'gzip'],
    [{ raw: false, gzip: false, memLevel: 9, chunkSize: 1024, mem: 4, method: 8, unheardOf: 1 }, 'zlib'],
  ])('deflate and inflate honour %j', (options, framing) => {
    expect(byZlib[framing](deflate(text, options))).toEqual(text);
    expect(inflate(packed[framing], options)).toEqual(text);
  });

  test('the size of the window is kept beside the framing', () => {
    expect(deflate(text, { windowBits: -9 })).toEqual(deflateRaw(text, { windowBits: 9 }));
    expect(deflate(text, { windowBits: 25 })).toEqual(gzip(text, { windowBits: 9 }));
  });

  test('32 more lets inflate take gzip or zlib', () => {
    for (const data of [packed.gzip, packed.zlib]) expect(inflate(data, { windowBits: 47 })).toEqual(text);
  });

  test.each([
    [gzip, { raw: true }, 'deflateRaw'],
    [bgzip, { windowBits: -15 }, 'deflateRaw'],
    [gunzip, { windowBits: -15 }, 'inflateRaw'],
    [decompress, { raw: true }, 'inflateRaw'],
    [deflateRaw, { gzip: true }, 'Use gzip'],
    [inflateRaw, { windowBits: 31 }, 'gunzip'],
    [deflate, { raw: true, gzip: true }, 'two framings'],
    [compress, { gzip: true }, 'huffkit/gzip'],
    [compress, { dictionary: text }, 'huffkit/gzip'],
    [gzip, { method: 'predict' }, 'compress'],
    [gzip, { parity: 0.05 }, 'compress'],
    [bgzip, { filename: 'a' }, 'fixed header'],
    [inflate, { to: 'string' }, 'TextDecoder'],
    [decompress, { toText: true }, 'TextDecoder'],
    [deflate, { to: 'string' }, 'huffkit/pako'],
    [gunzip, { info: true }, 'gunzipDetailed'],
  ])('what cannot be honoured is refused, with our way named: case %#', (call, options, advice) => {
    expect(() => call(text, options)).toThrow(TypeError);
    expect(() => call(text, options)).toThrow(advice);
  });
});

test("zlib's numbers name the strategies", () => {
  const names = ['default', 'default', 'huffmanOnly', 'rle', 'fixed'];
  for (const [number, strategy] of names.entries())
    expect(deflate(text, { strategy: number })).toEqual(deflate(text, { strategy }));
  expect(() => deflate(text, { strategy: 5 })).toThrow(RangeError);
});

test("header fields may be pako's or fflate's", () => {
  const headerOf = (file) => gunzipDetailed(file).members[0].header;
  for (const mtime of [1e12, new Date(1e12), '2001-09-09T01:46:40Z']) {
    const options = { filename: 'a.txt', mtime };
    const { name, mtime: seconds } = headerOf(fflate.gzipSync(text, options));
    expect(headerOf(gzip(text, options))).toMatchObject({ name, mtime: seconds });
  }
  const foreign = runInNewContext('new Date(5000)');
  expect(headerOf(gzip(text, { header: { mtime: foreign } })).mtime).toBe(5);
  const header = { time: 77, hcrc: true, extra: [1, 2] };
  expect(headerOf(deflate(text, { gzip: true, header }))).toMatchObject({
    mtime: 77,
    headerCrc: true,
    extra: Uint8Array.of(1, 2),
  });
});

describe('call shapes', () => {
  test('push takes whether the chunk is the last, or a flush mode', () => {
    for (const last of [true, Z_FINISH])
      expect(zlib.gunzipSync(all(new Gzip().push(text, last)))).toEqual(text);
    expect(all(new Gzip().push(text, false))).toHaveLength(0);
    expect(all(new Deflate().push(text, Z_SYNC_FLUSH))).toEqual(all(new Deflate().push(text).flush()));
    expect(refusal(() => all(new Gunzip().push(packed.gzip.subarray(0, -1), true))).code).toBe('TRUNCATED');
  });

  test("forEach's index is no flush mode", () => {
    const encoder = new Gzip();
    [...'abcdefgh'].forEach(encoder.push, encoder);
    expect(all(encoder.end())).toEqual(gzip('abcdefgh'));
  });

  test.each([gzip, gunzip, deflate, inflate, deflateRaw, inflateRaw, bgzip, compress, decompress])(
    'a callback is refused by call %#',
    (call) => {
      expect(() => call(text, () => {})).toThrow(`${call.name}Async`);
      expect(() => call(text, {}, () => {})).toThrow(`${call.name}Async`);
    },
  );

  test.each([Gzip, Gunzip, Deflate, Inflate, DeflateRaw, InflateRaw, Compressor, Decompressor])(
    'a handler is refused by class %#',
    (Class) => {
      expect(() => new Class(() => {})).toThrow('is pulled');
      expect(() => new Class({}, () => {})).toThrow('is pulled');
      for (const name of ['ondata', 'onData'])
        expect(() => Object.assign(new Class(), { [name]() {} }).push(text, true)).toThrow('is pulled');
    },
  );

  test('an async call refuses a callback too', () =>
    expect(gzipAsync(text, {}, () => {})).rejects.toThrow('Await'));
});

test('flush and finishFlush act on an encoder as in node:zlib', () => {
  const options = { finishFlush: Z_SYNC_FLUSH };
  const open = deflateRaw(text, options);
  expect(open.subarray(-4)).toEqual(zlib.deflateRawSync(text, options).subarray(-4));
  expect(zlib.inflateRawSync(Buffer.concat([open, packed.raw]))).toEqual(Buffer.concat([text, text]));
  expect(all(new Gzip({ flush: Z_FULL_FLUSH }).push('a').push('b'))).toEqual(
    all(new Gzip().push('a').flush('full').push('b').flush('full')),
  );
  expect(refusal(() => gzip(text, { maxOutputLength: 100 })).code).toBe('OUTPUT_LIMIT');
});

test('rejectGarbageAfterEnd sets what trailing does', () => {
  const followed = Buffer.concat([packed.zlib, text]);
  expect(inflate(followed, { rejectGarbageAfterEnd: false })).toEqual(text);
  expect(refusal(() => inflate(followed, { rejectGarbageAfterEnd: true })).code).toBe('TRAILING_DATA');
});

describe('out', () => {
  test.each([
    [gunzip, packed.gzip, text],
    [gunzipAsync, packed.gzip, text],
    [decompress, compress(text), text],
    [gzip, text, gzip(text)],
  ])('holds the result of call %#, if it fits', async (call, data, expected) => {
    const room = new Uint8Array(expected.length + 9).fill(7);
    const result = await call(data, { out: room.subarray(3) });
    expect([result, result.buffer === room.buffer, result.byteOffset]).toEqual([expected, true, 3]);
    expect([...room.subarray(0, 3), ...room.subarray(-6)]).toEqual(Array(9).fill(7));
    await expect(async () => call(data, { out: room.subarray(10) })).rejects.toMatchObject({
      code: 'OUTPUT_LIMIT',
    });
  });

  test('is refused where it would be lost, or would overwrite the input', async () => {
    const out = new Uint8Array(99);
    expect(() => all(new Gzip({ out }).push('a', true))).toThrow('one-shot');
    expect(() => createGzip({ out })).toThrow('one-shot');
    await expect(decompressRange(compress(text), 0, 1, { out })).rejects.toThrow('out cannot');
    expect(() => gzip(out.subarray(0, 9), { out: out.subarray(8) })).toThrow('overlap');
    expect(gzip(out.subarray(0, 9), { out: out.subarray(9) })).toEqual(gzip(new Uint8Array(9)));
  });
});

describe('a stream that lacks its end', () => {
  const short = text.subarray(0, 400);

  test.each([
    [gunzip, zlib.gzipSync(short), 'gzip'],
    [inflate, zlib.deflateSync(short), 'zlib'],
    [inflateRaw, zlib.deflateRawSync(short), 'raw'],
  ])('gives what node:zlib gives, wherever it is cut: case %#', (call, whole, framing) => {
    for (let length = 0; length < whole.length; length++) {
      const cut = whole.subarray(0, length);
      const expected = byZlib[framing](cut, { finishFlush: Z_SYNC_FLUSH });
      expect(call(cut, { truncated: 'ignore' })).toEqual(expected);
      expect(call(cut, { finishFlush: Z_SYNC_FLUSH })).toEqual(expected);
      expect(refusal(() => call(cut, { finishFlush: Z_FINISH }))).toMatchObject({
        code: 'TRUNCATED',
        remedy: 'truncated',
        message: expect.stringContaining("truncated: 'ignore'"),
      });
    }
  });

  test('is still held to the checksum that it has', () => {
    const cut = Buffer.from(packed.gzip.subarray(0, -2));
    cut[cut.length - 4] ^= 1;
    expect(refusal(() => gunzip(cut, { truncated: 'ignore' })).code).toBe('CHECKSUM');
  });

  test('ends a web stream, and gives the whole blocks of .huf', async () => {
    const stream = new Blob([packed.gzip.subarray(0, -8)])
      .stream()
      .pipeThrough(gunzipStream({ truncated: 'ignore' }));
    expect(await new Response(stream).text()).toBe(String(text));
    const file = all(new Compressor().push('first').flush().push(text).end());
    expect(decompress(file.subarray(0, -99), { truncated: 'ignore' })).toEqual(Buffer.from('first'));
  });
});

const through = (data, from, to) => Buffer.from(Buffer.from(data).toString(from), to);

test.each([
  [inflate, packed.raw, 'inflateRaw'],
  [gunzip, packed.raw, 'inflateRaw'],
  [decompress, packed.raw, 'inflateRaw'],
  [inflate, packed.gzip, 'Use gunzip.'],
  [inflateRaw, packed.gzip, 'Use gunzip.'],
  [inflateRaw, packed.zlib, 'Use inflate.'],
  [gunzip, packed.zlib, 'Use inflate.'],
  [gunzip, compress(text), 'Use decompress.'],
  [gunzip, through(packed.gzip, 'base64'), 'base64'],
  [inflate, through(packed.zlib, 'base64'), 'base64'],
  [decompress, through(compress(text), 'base64'), 'base64'],
  [gunzip, packed.gzip.toString('base64'), 'base64'],
  [gunzip, through(packed.gzip, 'utf8'), 'converted to text'],
  [gunzip, through(packed.gzip, 'latin1'), 'converted to text'],
  [gunzip, through(packed.gzip, 'utf8', 'latin1'), 'converted to text'],
  [inflate, through(packed.zlib, 'utf8'), 'converted to text'],
  [inflate, through(packed.zlib, 'latin1'), 'converted to text'],
  [inflate, through(zlib.deflateSync(text, { level: 1 }), 'utf8'), 'converted to text'],
  [inflateRaw, through(packed.raw, 'utf8'), 'converted to text'],
  [decompress, through(compress(text), 'utf8'), 'converted to text'],
])('a mix-up is named: case %#', (call, data, advice) => {
  expect(() => call(data)).toThrow(advice);
});

test('an array whose buffer was transferred is refused, and not taken for empty', async () => {
  const gone = new Uint8Array(1 << 21);
  const early = gzipAsync(gone);
  structuredClone(gone.buffer, { transfer: [gone.buffer] });
  await expect(early).rejects.toThrow(TypeError);
  for (const call of [gzip, gzipAsync, crc32, (data) => new Gzip().push(data)])
    await expect(async () => call(gone)).rejects.toThrow(TypeError);
});

test('text needs no TextEncoder or TextDecoder', () => {
  const name = 'a\x7f\x80é\u07ff\u0800€\ud7ff\ue000\uffff😀\u{10ffff}';
  const odd = `${name}\ud800x\udc00`;
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined);
  const { data, members } = gunzipDetailed(gzip(odd, { header: { name } }));
  expect([data, members[0].header.name]).toEqual([Buffer.from(odd), name]);
});
