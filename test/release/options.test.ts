// Every option of every export that takes it is seen to act. A pinned option that has no probe here fails.
import zlib from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { runForm } from './forms.ts';
import { EXPORTS } from './pins.ts';
import { DAMAGED, TEXT } from './samples.ts';
import { load } from './subject.ts';

const { compress } = load('huffkit');
const { bgzip, gunzipDetailed } = load('huffkit/gzip');
const { PrefixCode } = load('huffkit/codes');

/** How to make input for a decoder, by its name. Encoders take the text as it is. */
const PACKERS = [
  [/range/i, bgzip],
  [/gunzip/i, zlib.gzipSync],
  [/inflateRaw/i, zlib.deflateRawSync],
  [/inflate/i, zlib.deflateSync],
  [/decompress|repair|salvage/i, compress],
];

const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });

/** Each value gives other bytes than the rest. */
const differ =
  (...values) =>
  async ({ run, key }) => {
    const outputs = await Promise.all(values.map((value) => run({ [key]: value })));
    expect(new Set(outputs.map((bytes) => Buffer.from(bytes).toString('hex'))).size).toBe(values.length);
  };

const isCalledWith =
  (argument, input?) =>
  async ({ run, key }) => {
    const callback = vi.fn();
    await run({ [key]: callback }, input);
    expect(callback).toHaveBeenCalledWith(argument);
  };
const numbers = (...keys) =>
  expect.objectContaining(Object.fromEntries(keys.map((key) => [key, expect.any(Number)])));

/** For codecs. `run(options, input)` gives the output, by default of an input that is valid. */
const CODEC_PROBES = {
  method: differ('huffman', 'adaptive', 'arithmetic', 'predict'),
  parity: differ(undefined, 0.5),
  level: differ(0, 1, 12),
  strategy: differ('default', 'huffmanOnly', 'rle', 'fixed'),
  windowBits: differ(8, 15),
  onIndex: isCalledWith(new Uint8Array(8)),
  onRepair: isCalledWith(numbers('offset', 'length'), DAMAGED),
  onHeader: isCalledWith(numbers('mtime', 'os', 'extraFlags')),
  onMember: isCalledWith(numbers('offset', 'size', 'outputOffset', 'outputLength')),
  onProgress: isCalledWith(numbers('bytesRead', 'bytesWritten', 'size')),
  maxOutputLength: ({ run }) => refused(run({ maxOutputLength: TEXT.length - 1 }), 'OUTPUT_LIMIT'),
  signal: ({ run }) => expect(run({ signal: AbortSignal.abort('stop') })).rejects.toBe('stop'),
  threads: ({ run }) => expect(run({ threads: 0 })).rejects.toThrow(/threads/),
  index: ({ run }) => expect(run({ index: new Uint8Array(3) })).rejects.toThrow(/index/),
  async header({ run }) {
    const header = {
      name: 'a',
      comment: 'b',
      mtime: 1,
      os: 2,
      extra: Buffer.alloc(4),
      text: true,
      headerCrc: true,
    };
    expect(gunzipDetailed(await run({ header })).members[0].header).toMatchObject(header);
  },
  async dictionary({ run, key, name, valid }) {
    if (valid === TEXT) return differ(undefined, TEXT)({ run, key });
    const packed = (name.includes('Raw') ? zlib.deflateRawSync : zlib.deflateSync)(TEXT, {
      dictionary: TEXT,
    });
    expect(await run({ dictionary: TEXT }, packed)).toEqual(TEXT);
  },
  async trailing({ run, valid }) {
    const input = Buffer.concat([valid, Buffer.from('something else altogether')]);
    await refused(run({ trailing: 'error' }, input), 'TRAILING_DATA');
    expect(await run({ trailing: 'ignore' }, input)).toEqual(await run({}));
  },
  singleMember: ({ run, valid }) =>
    refused(run({ singleMember: true }, Buffer.concat([valid, valid])), 'TRAILING_DATA'),
  async overwrite({ run }) {
    await refused(run({ overwrite: false }), 'EEXIST');
    expect(await run({ overwrite: true })).toEqual(await run({}));
  },
};

const CODE = PrefixCode.fromCodewords({ a: '01', b: '10' });
const QUICK = { candidates: ['huffman'] };
const ROOMY = { window: 99, lookAhead: 99 };
const PRESET = zlib.deflateSync(TEXT, { dictionary: TEXT });
const stop = () => {
  throw new Error('stopped');
};

const SYMBOL_VALUES = { by: ['byte', 'codePoint', 'word'], blockSize: [1, 2] };
const LZ77_VALUES = { window: [1, 9], lookAhead: [1, 9] };
const PACKING_VALUES = { bitOrder: ['msb', 'lsb'], padBit: [0, 1] };

/** For all else: how to call it, and for each option some values that must have different outcomes. */
const OTHER_PROBES = {
  'PrefixCode.encode': [(_, options) => CODE.encode('a', options), PACKING_VALUES],
  'PrefixCode.decode': [
    (_, options) => CODE.decode({ bytes: Uint8Array.of(0b0110_0000) }, options),
    PACKING_VALUES,
  ],
  countSymbols: [(call, options) => [...call('to be', options)], SYMBOL_VALUES],
  splitSymbols: [(call, options) => call('to be', options), SYMBOL_VALUES],
  huffman: [(call, options) => call([1, 2, 4, 8], options), { maxLength: [2, 3] }],
  listReadings: [(call, options) => call(['0', '00'], '000', options).readings, { limit: [1, 2] }],
  lz77: [(call, options) => call('abababab', { ...ROOMY, ...options }), LZ77_VALUES],
  lz77Steps: [(call, options) => call('abababab', { ...ROOMY, ...options }), LZ77_VALUES],
  lz77Decode: [
    (call, options) => call([{ distance: 0, length: 0, next: 'a' }], options),
    { maxOutputLength: [0, 1] },
  ],
  measure: [(call, options) => call(TEXT, 'huffman', options).size, { onProgress: [undefined, stop] }],
  compare: [
    (call, options) => {
      const { length, link, results } = call(TEXT, { ...QUICK, ...options });
      return [length, link?.bitsPerSecond, results.map(({ candidate }) => candidate)];
    },
    {
      link: [1, 2],
      fullLength: [undefined, 1e6],
      onProgress: [undefined, stop],
      candidates: 'huffman adaptive arithmetic predict gzip-1 gzip-6 gzip-9 gzip-12'
        .split(' ')
        .map((name) => [name]),
    },
  ],
  inspect: [
    (call, options) => {
      const { format, fault } = call(PRESET, { dictionary: TEXT, ...options });
      return [format, fault?.code];
    },
    {
      format: ['gzip', 'zlib', 'raw', 'huf'],
      dictionary: [undefined, TEXT],
      maxOutputLength: [undefined, 1],
    },
  ],
};

/** A refusal of the data is an outcome too, but that of an option's value is not. */
function outcome(action) {
  try {
    return JSON.stringify(action());
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    return error.message;
  }
}

const OPTIONS = EXPORTS.filter(({ kind }) => kind === 'option').map(({ entry, name, key }) => [
  entry,
  name,
  key,
]);

test.each(OPTIONS)('%s: %s takes %s', async (entry, name, key) => {
  const call = load(entry)[name];
  if (name in OTHER_PROBES) {
    const [use, { [key]: values }] = OTHER_PROBES[name];
    const outcomes = values.map((value) => outcome(() => use(call, { [key]: value })));
    expect([...new Set(outcomes)]).toEqual(outcomes);
  } else {
    const valid = PACKERS.find(([pattern]) => pattern.test(name))?.[1](TEXT) ?? TEXT;
    const run = (options, input = valid) => runForm(name, call, input, options);
    await CODEC_PROBES[key]({ run, key, name, valid });
  }
});
