import zlib from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import pako from '../../src/compat/pako/index.ts';
import * as huffkit from '../../src/formats/gzip/index.ts';
import { chunked, generate, noise, prose, seededRandom } from '../support/random.ts';
import { attempt, bytes, realPako, record } from './pakos.ts';

const content = prose(5000);
const ZLIB = bytes(zlib.deflateSync(content));
const GZIP = bytes(zlib.gzipSync(content));
const RAW = bytes(zlib.deflateRawSync(content));
const FRAMED = [
  [ZLIB, {}],
  [GZIP, {}],
  [RAW, { raw: true }],
];

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each([1, 2, 3])('like pako %i', (version) => {
  test('each windowBits reads and refuses the same framings', () => {
    for (const windowBits of [0, 7, 8, 15, 16, 24, 31, 32, 40, 47, 48, -15, -16])
      for (const raw of [false, true])
        for (const [data] of FRAMED) {
          const read = ({ ungzip }) => attempt(() => ungzip(data, { windowBits, raw }));
          expect(read(pako), `${windowBits} ${raw}`).toEqual(read(realPako(version)));
        }
  });

  test('pushes of any size give the same chunks, end and counts', () => {
    const random = seededRandom(version);
    for (let round = 0; round < 90; round++) {
      const [data, options] = FRAMED[round % 3];
      // pako 2 refuses what follows gzip, unless it starts with a zero.
      const input = bytes(data, [0], noise(9, round)).subarray(0, data.length + random(2) * random(11));
      const sizes = [1 + random(3), 1 + random(3000)];
      const chunkSize = 64 + random(6000);
      const read = ({ Inflate }) => {
        const stream = new Inflate({ ...options, chunkSize });
        const seen = [];
        stream.onData = (chunk) => seen.push(chunk);
        for (const chunk of chunked(input, sizes)) if (!stream.ended && !stream.push(chunk)) seen.push(false);
        const { avail_in, next_in, total_in, total_out } = stream.strm;
        return { seen, err: stream.err, ended: stream.ended, avail_in, next_in, total_in, total_out };
      };
      expect(read(pako)).toEqual(read(realPako(version)));
    }
  });
});

test("damage gives pako 2's status and message, and every message is met", () => {
  const real = realPako(2);
  const random = seededRandom(4);
  const short = prose(300);
  const samples = [
    real.deflate(short),
    real.deflate(short, { strategy: pako.Z_FIXED }),
    real.deflate('stored', { level: 0 }),
    real.gzip('short', { header: { name: 'a', hcrc: true } }),
    real.gzip('short'),
  ];
  const damaged = Array.from({ length: 3000 }, (_, round) => {
    const data = samples[round % samples.length].slice();
    data[random(Math.min(data.length, 60))] ^= 1 << random(8);
    return data;
  });
  // Faults that one wrong bit seldom makes.
  const rare = ['7709', '881c', '789c033e0000', '789c1b030000', '789cfd000000'].map((hex) =>
    bytes(Buffer.from(hex, 'hex')),
  );
  const messages = new Set();
  for (const data of [...damaged, ...rare]) {
    const expected = attempt(() => real.inflate(data, { chunkSize: 1024 }));
    expect(attempt(() => pako.inflate(data))).toEqual(expected);
    const stream = new pako.Inflate();
    stream.push(data, true);
    expect(stream.err ? { thrown: stream.msg } : { value: stream.result }).toEqual(expected);
    messages.add(expected.thrown);
  }
  expect([...messages].filter(Boolean).sort()).toEqual([
    'buffer error',
    'header crc mismatch',
    'incorrect data check',
    'incorrect header check',
    'incorrect length check',
    'invalid bit length repeat',
    'invalid block type',
    'invalid code -- missing end-of-block',
    'invalid code lengths set',
    'invalid distance code',
    'invalid distance too far back',
    'invalid distances set',
    'invalid literal/length code',
    'invalid literal/lengths set',
    'invalid stored block lengths',
    'invalid window size',
    'too many length or distance symbols',
    'unknown compression method',
    'unknown header flags set',
  ]);
});

test.each([
  ['a push after the end', {}, [[ZLIB], [[], true]]],
  ['an empty push', {}, [[[]], [ZLIB]]],
  ['no input', { raw: true }, [[[], true]]],
  ['no content', {}, [[zlib.deflateSync('')]]],
  ['a cut stream', {}, [[ZLIB.subarray(0, -2), true]]],
  ['a bad block', {}, [[bytes([120, 156, 7])], [ZLIB]]],
  ['a flush', {}, [[ZLIB.subarray(0, 900), pako.Z_SYNC_FLUSH], [ZLIB.subarray(900)]]],
  ['two zlib streams', {}, [[bytes(ZLIB, ZLIB)]]],
  ['two gzip members', {}, [[bytes(GZIP, GZIP)]]],
  ['a member cut after its first byte', {}, [[bytes(GZIP, [0x1f])], [GZIP.subarray(1)]]],
  ['a push that ends with a member', {}, [[GZIP], [GZIP]]],
  ['a missing dictionary', {}, [[zlib.deflateSync('hello', { dictionary: bytes('hell') })]]],
  ['a wrong dictionary', { dictionary: 'x' }, [[zlib.deflateSync('hello', { dictionary: bytes('hell') })]]],
  ['a dictionary', { dictionary: 'hell' }, [[zlib.deflateSync('hello', { dictionary: bytes('hell') })]]],
  ['a dictionary that gzip has no use for', { dictionary: 'x' }, [[GZIP]]],
])('%s goes as in pako 2', (_title, options, pushes) => {
  const read = ({ Inflate }) => record(new Inflate(options), pushes);
  expect(read(pako)).toEqual(read(realPako(2)));
});

test("a sync push reads all members as pako 2 does, and gunzipDetailed gives pako 1's offsets", () => {
  const file = huffkit.bgzip(prose(150_000));
  // This is how @gmod/bgzf-filehandle 1.5.5 finds the blocks.
  const walk = ({ Inflate }) => {
    const blocks = [];
    for (let offset = 0; offset < file.length; ) {
      const stream = new Inflate();
      stream.push(file.subarray(offset), pako.Z_SYNC_FLUSH);
      blocks.push({ offset, outputLength: stream.result.length });
      offset += stream.strm.next_in;
    }
    return blocks;
  };
  expect(walk(pako)).toEqual([{ offset: 0, outputLength: 150_000 }]);
  expect(walk(pako)).toEqual(walk(realPako(2)));
  expect(huffkit.gunzipDetailed(file).members).toMatchObject(walk(realPako(1)));
});

test('bad data is thrown as a string, and a cut stream is bad data', () => {
  expect.assertions(FRAMED.length);
  for (const [data, options] of FRAMED) {
    try {
      pako.inflate(data.subarray(0, -2), options);
    } catch (thrown) {
      expect(thrown).toBe('buffer error');
    }
  }
});

test.each(['j', 'junk', '\x1fj'])('%j after the end is ignored, as in pako 1', (junk) => {
  for (const [data, options] of FRAMED) {
    const input = bytes(data, junk);
    expect(pako.inflate(input, options)).toEqual(content);
    const stream = new pako.Inflate(options);
    stream.push(input);
    expect([stream.result, stream.strm.avail_in]).toEqual([content, junk.length]);
  }
});

test('every form of input gives a result in a buffer of just its size', () => {
  for (const form of [[...GZIP], GZIP.buffer, Buffer.from(GZIP), Buffer.from(GZIP).toString('latin1')])
    for (const result of [pako.inflate(form), record(new pako.Inflate(), [[form]]).result])
      expect(new Uint8Array(result.buffer)).toEqual(content);
  expect(new Uint8Array(pako.ungzip(bytes(GZIP, GZIP)).buffer)).toEqual(bytes(content, content));
});

test('result gives each sync flush in turn, as in pako 1', () => {
  const sender = new huffkit.Deflate();
  const packets = ['one', 'twö', 'unread', 'four'].map((text) => bytes(...sender.push(text).flush()));
  const read = ({ Inflate }) => {
    const stream = new Inflate({ to: 'string' });
    return packets.map(
      (packet, index) => stream.push(packet, pako.Z_SYNC_FLUSH) && index !== 2 && stream.result,
    );
  };
  expect(read(pako)).toEqual(['one', 'twö', false, 'four']);
  expect(read(pako)).toEqual(read(realPako(1)));
});

test.each([
  [undefined],
  [{ name: 'caf\xe9', comment: 'caf\xc3\xa9', extra: [1, 0, 2], time: 1e9, os: 3, text: true, hcrc: true }],
  [{ comment: 'long'.repeat(999) }],
])("header is pako 2's, even if the input's buffer is reused, case %#", (header) => {
  const data = header ? realPako(2).gzip('a', { header }) : ZLIB;
  const read = ({ Inflate }) => {
    const stream = new Inflate();
    const buffer = new Uint8Array(1);
    for (const byte of data) stream.push(buffer.fill(byte));
    return { ...stream.header };
  };
  expect(read(pako)).toEqual(read(realPako(2)));
});

test.each([true, false])('text is that of TextDecoder however it is cut (one is there: %s)', (isThere) => {
  const random = seededRandom(5);
  const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  const mixed = generate(9000, () => edges[random(edges.length)]);
  const text = bytes('\ufeffé\ufeff€😀', mixed, [0xe2, 0x82]);
  const expected = new TextDecoder().decode(text);
  const data = zlib.deflateSync(text);
  if (!isThere) for (const name of ['TextDecoder', 'TextEncoder']) vi.stubGlobal(name, undefined);
  expect(pako.inflate(data, { toText: true })).toBe(expected);
  expect(pako.inflate(pako.deflate(expected), { to: 'string' })).toBe(expected);
  for (const chunkSize of [1, 2, 3, 100])
    expect(record(new pako.Inflate({ to: 'string', chunkSize }), [[data]]).result).toBe(expected);
});

test('what onData throws reaches the caller, before the rest is decoded', () => {
  const stream = new pako.Inflate();
  stream.onData = () => huffkit.gunzip(content);
  expect(() => stream.push(zlib.deflateSync(new Uint8Array(4e6)))).toThrow(huffkit.HuffkitError);
  expect(stream.strm.total_out).toBeLessThan(1e6);
});

test('a small stream at the start of a large push costs little', () => {
  const push = vi.spyOn(huffkit.Codec.prototype, 'push');
  const stream = new pako.Inflate();
  stream.push(bytes(ZLIB, new Uint8Array(1e6)));
  expect(stream.strm.avail_in).toBe(1e6);
  expect(push.mock.calls.reduce((sum, [slice]) => sum + slice.length, 0)).toBeLessThan(5 * ZLIB.length);
});

test('one-shot calls lift the limit on output', () => {
  const whole = vi.spyOn(huffkit.Codec.prototype, 'whole');
  for (const [data, options] of FRAMED) pako.inflate(data, options);
  expect(whole.mock.contexts.map(({ output }) => output.limit)).toEqual([Infinity, Infinity, Infinity]);
});
