import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import pako, * as named from '../../src/compat/pako/index.ts';
import { chunked, noise, prose } from '../support/random.ts';
import { attempt, bytes, realPako, record } from './pakos.ts';

const content = prose(40_000);
const dictionary = content.slice(0, 500);
const sofar = (data) => zlib.inflateSync(data, { finishFlush: zlib.constants.Z_SYNC_FLUSH }).toString();

describe.each([1, 2, 3])('beside pako %i', (version) => {
  test('every constant, function and class is there', () => {
    const real = realPako(version);
    const entries = Object.entries({ ...real, ...real.constants });
    for (const [name, value] of entries.filter(([name]) => !/^(zlib|ZStream|GZheader)/.test(name))) {
      expect(typeof pako[name], name).toBe(typeof value);
      expect(named[name], name).toBe(pako[name]);
      if (typeof value === 'number') expect([pako[name], pako.constants[name]], name).toEqual([value, value]);
    }
  });

  test.each([
    ['deflate', {}, {}],
    ['deflate', { level: 0, memLevel: 1 }, { windowBits: 15 }],
    ['deflate', { level: '9', windowBits: 9 }, { windowBits: 9 }],
    ['deflate', { raw: true, gzip: true }, { raw: true }],
    ['deflate', { windowBits: -12 }, { windowBits: -12 }],
    ['deflate', { windowBits: 31 }, { windowBits: 31 }],
    ['deflate', { gzip: true, windowBits: 10 }, { windowBits: 31 }],
    ['deflate', { dictionary }, { dictionary }],
    ['deflateRaw', { dictionary }, { raw: true, dictionary }],
    ['gzip', { level: 1 }, { windowBits: 31 }],
    ...[1, 2, 3, 4].map((strategy) => ['deflate', { strategy }, {}]),
  ])('it reads what %s writes, case %#', (name, options, toRead) => {
    const packed = pako[name](content, Object.freeze(options));
    expect(realPako(version).inflate(packed, { ...toRead })).toEqual(content);
    expect(packed.buffer.byteLength).toBe(packed.length);
    const stream = new pako.Deflate({ raw: name === 'deflateRaw', gzip: name === 'gzip', ...options });
    for (const chunk of chunked(content, [1, 999])) stream.push(chunk);
    stream.push([], true);
    expect(stream.result).toEqual(packed);
  });

  test.each([
    ...[0, 7, 16, 32, -16].map((windowBits) => ({ windowBits })),
    { raw: true, windowBits: 31 },
    { level: 10 },
    { level: -2 },
    { memLevel: 0 },
    { strategy: 5 },
  ])('%o is refused alike', (options) => {
    const expected = attempt(() => new (realPako(version).Deflate)(options));
    expect(expected.thrown).toBeDefined();
    expect(attempt(() => new pako.Deflate(options))).toEqual(expected);
    expect(attempt(() => pako.deflate('a', options))).toEqual(expected);
  });
});

test.each([
  [undefined],
  [{}],
  [{ name: 'café.txt', comment: 'a\0b', time: 1e9, os: 11, extra: [1, 2, 3], text: true, hcrc: true }],
  [{ name: '', extra: new Uint8Array(300), time: 1.5 }],
])('a gzip header is byte for byte that of pako, case %#', (header) => {
  const expected = realPako(2).gzip('', { header });
  expect(pako.gzip('', { header })).toEqual(expected);
  expect(record(new pako.Deflate({ gzip: true, header }), [['', true]]).result).toEqual(expected);
});

test('each form of input gives the same output', () => {
  const plain = bytes('é😀');
  const padded = bytes([0], plain, [0]);
  const forms = ['é😀', [...plain], plain.buffer, Buffer.from(plain), Uint16Array.from(plain)];
  for (const form of [...forms, new Int8Array(plain), new DataView(padded.buffer, 1, plain.length)]) {
    expect(zlib.inflateSync(pako.deflate(form))).toEqual(plain);
    expect(zlib.inflateSync(record(new pako.Deflate(), [[form, true]]).result)).toEqual(plain);
  }
});

test.each([[undefined], [null], [5], [{}], [Float32Array.of(0.5)]])('%o is not input', (data) => {
  expect(() => pako.deflate(data)).toThrow(TypeError);
});

test('options that are undefined or null have their defaults', () => {
  expect(pako.deflate(content, { level: undefined, windowBits: null })).toEqual(pako.deflate(content, null));
});

test("to: 'string' gives one byte a character, as in pako 1", () => {
  const text = pako.deflate(content, { to: 'string' });
  expect(realPako(1).inflate(text)).toEqual(content);
  expect(record(new pako.Deflate({ to: 'string', chunkSize: 99 }), [[content, true]]).result).toBe(text);
});

test('chunks have the size asked for, in buffers of their own', () => {
  const data = noise(600_000);
  const stream = new pako.Deflate({ chunkSize: 1000 });
  const { events, result } = record(stream, [[data], [[], true], [data]]);
  const chunks = events.filter((event) => event instanceof Uint8Array);
  expect(new Set(chunks.slice(0, -1).map((chunk) => chunk.length))).toEqual(new Set([1000]));
  expect(chunks.filter((chunk) => chunk.buffer.byteLength !== chunk.length)).toEqual([]);
  expect(events.slice(-3)).toEqual([{ status: 0 }, true, false]);
  expect(zlib.inflateSync(result)).toEqual(data);
  expect(stream.strm).toMatchObject({ avail_in: 0, total_in: data.length, total_out: result.length });
});

test.each([1, 2, 3, 5])(
  'flush mode %i hands over all so far, and the result is whole, as in pako 2',
  (mode) => {
    const stream = new pako.Deflate();
    stream.push('one', mode);
    expect(sofar(bytes(...stream.chunks))).toBe('one');
    stream.push('two', true);
    expect(zlib.inflateSync(stream.result).toString()).toBe('onetwo');
  },
);

test('result gives each sync flush in turn, as in pako 1', () => {
  const stream = new pako.Deflate();
  const packets = ['one', 'two', 'three'].map((text, index) => {
    stream.push(text, index < 2 ? pako.Z_SYNC_FLUSH : pako.Z_FINISH);
    return stream.result;
  });
  expect(sofar(packets[0])).toBe('one');
  expect(zlib.inflateSync(bytes(...packets)).toString()).toBe('onetwothree');
});

test('an unknown flush mode ends the stream with Z_STREAM_ERROR', () => {
  expect(record(new pako.Deflate(), [['a', 7]])).toMatchObject({ events: [{ status: -2 }, false], err: -2 });
});

test('the classes can be extended in both styles, and called without new', () => {
  class Modern extends pako.Deflate {
    onEnd(status) {
      super.onEnd(status);
      this.size = this.result.length;
    }
  }
  function Old() {
    pako.Inflate.call(this, { to: 'string' });
  }
  Old.prototype = Object.create(pako.Inflate.prototype);
  const modern = new Modern();
  modern.push('hello', true);
  expect(modern.size).toBe(pako.deflate('hello').length);
  expect(record(new Old(), [[modern.result]]).result).toBe('hello');
  expect(pako.Deflate()).toBeInstanceOf(pako.Deflate);
});
