// Every option of every export that takes it is seen to act. A pinned option that has no probe here fails.
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import zlib from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runForm, runPako } from './forms.ts';
import { EXPORTS } from './pins.ts';
import { ARCHIVE, DAMAGED, sampleFolder, TEXT } from './samples.ts';
import { load } from './subject.ts';

const { compress } = load('huffkit');
const { bgzip, gunzipDetailed } = load('huffkit/gzip');
const { bzip2 } = load('huffkit/bzip2');
const { ZipReader, ZipWriter, zip } = load('huffkit/zip');
const { PrefixCode } = load('huffkit/codes');
const { attribute, inspect } = load('huffkit/inspect');
const { Z_FINISH, Z_SYNC_FLUSH } = zlib.constants;

/** How to make input for a decoder, by its name. Encoders take the text as it is. */
const PACKERS = [
  [/range/i, bgzip],
  [/bunzip2/i, bzip2],
  [/gunzip|ungzip|indexGzip|DecompressionStream/i, zlib.gzipSync],
  [/inflateRaw/i, zlib.deflateRawSync],
  [/inflate/i, zlib.deflateSync],
  [/decompress|repair|salvage/i, compress],
];

/** Those that read any format are given gzip for these options, and otherwise .huf. */
const GZIP_OPTIONS = ['singleMember', 'onHeader', 'onMember', 'raw', 'gzip', 'windowBits'];

function validInput(name, key) {
  const pack = PACKERS.find(([pattern]) => pattern.test(name))?.[1];
  return (pack === compress && GZIP_OPTIONS.includes(key) ? zlib.gzipSync : pack)?.(TEXT) ?? TEXT;
}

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

const FRAMINGS = {
  raw: { pack: zlib.deflateRawSync, unpack: zlib.inflateRawSync },
  gzip: { pack: zlib.gzipSync, unpack: zlib.gunzipSync },
};

/** `options` ask for `framing`. The calls for zlib take any, and the others refuse one that is not theirs. */
async function asksFor(framing, options, { run, name, valid }) {
  const own = /raw/i.test(name) ? 'raw' : /flate/i.test(name) ? framing : 'gzip';
  const { pack, unpack } = FRAMINGS[framing];
  if (own !== framing) await expect(run(options)).rejects.toThrow(/raw, gzip or windowBits/);
  else if (valid === TEXT) expect(unpack(await run(options))).toEqual(TEXT);
  else expect(Buffer.from(await run(options, pack(TEXT)))).toEqual(TEXT);
}

/** For an option that only tunes another library. */
const isAccepted =
  (value) =>
  async ({ run, key }) =>
    expect(await run({ [key]: value })).toEqual(await run({}));

async function allowsTruncation({ run, key, valid }, strict, lenient) {
  const cut = valid.subarray(0, -1);
  await refused(run({ [key]: strict }, cut), 'TRUNCATED');
  expect(String(TEXT).startsWith(String(Buffer.from(await run({ [key]: lenient }, cut))))).toBe(true);
}

async function allowsTrailing({ run, key, valid }, strict, lenient) {
  const input = Buffer.concat([valid, Buffer.from('something else altogether')]);
  await refused(run({ [key]: strict }, input), 'TRAILING_DATA');
  expect(await run({ [key]: lenient }, input)).toEqual(await run({}));
}

const headerOf = (bytes) => gunzipDetailed(bytes).members[0].header;

/** Without its dictionary, its content is of known length but unknown. */
const PRESET = zlib.deflateSync(TEXT, { dictionary: TEXT });

/** For codecs. `run(options, input)` gives the output, by default of an input that is valid. */
const CODEC_PROBES = {
  method: differ('huffman', 'adaptive', 'arithmetic', 'predict'),
  parity: differ(undefined, 0.5),
  level: (probe) => (/bzip2/i.test(probe.name) ? differ(1, 9) : differ(0, 1, 12))(probe),
  strategy: differ('default', 'huffmanOnly', 'rle', 'fixed'),
  blockSize: differ(1, 9),
  chunkSize: isAccepted(1024),
  async flush({ run, key, name }) {
    await expect(run({ flush: 'never' })).rejects.toThrow(/flush/);
    // The other forms have no chunks to flush between.
    if (/^[A-Z]|^create|Stream$/.test(name))
      await differ(undefined, 'sync')({ run: (options) => run(options, [TEXT, TEXT]), key });
  },
  finishFlush: (probe) =>
    probe.valid === TEXT
      ? differ(Z_FINISH, Z_SYNC_FLUSH)(probe)
      : allowsTruncation(probe, Z_FINISH, Z_SYNC_FLUSH),
  truncated: (probe) => allowsTruncation(probe, 'error', 'ignore'),
  trailing: (probe) => allowsTrailing(probe, 'error', 'ignore'),
  rejectGarbageAfterEnd: (probe) => allowsTrailing(probe, true, false),
  raw: (probe) => asksFor('raw', { raw: true }, probe),
  gzip: (probe) => asksFor('gzip', { gzip: true }, probe),
  async windowBits(probe) {
    if (probe.valid === TEXT) await differ(8, 15)(probe);
    await asksFor('raw', { windowBits: -15 }, probe);
    await asksFor('gzip', { windowBits: 31 }, probe);
  },
  filename: async ({ run }) => expect(headerOf(await run({ filename: 'a' })).name).toBe('a'),
  mtime: async ({ run }) => expect(headerOf(await run({ mtime: 7000 })).mtime).toBe(7),
  async out({ run }) {
    const out = new Uint8Array(2 * TEXT.length);
    const result = await run({ out });
    expect(result.buffer).toBe(out.buffer);
    expect(result).toEqual(await run({}));
    await refused(run({ out: new Uint8Array(1) }), 'OUTPUT_LIMIT');
  },
  filler: ({ run, key }) => differ(0, 63)({ run: (options) => run(options, PRESET), key }),
  onLoss: isCalledWith(numbers('offset', 'length'), PRESET),
  spacing({ run, key }) {
    const members = Buffer.concat(Array(40).fill(zlib.gzipSync(TEXT)));
    return differ(32_768, 65_536)({ run: (options) => run(options, members), key });
  },
  onIndex: isCalledWith(new Uint8Array(8)),
  onRepair: isCalledWith(numbers('offset', 'length'), DAMAGED),
  onHeader: isCalledWith(numbers('mtime', 'os', 'extraFlags')),
  onMember: isCalledWith(numbers('offset', 'size', 'outputOffset', 'outputLength')),
  onProgress: isCalledWith(numbers('bytesRead', 'bytesWritten', 'size')),
  maxOutputLength: ({ run, valid }) =>
    refused(run({ maxOutputLength: valid === TEXT ? 10 : TEXT.length - 1 }), 'OUTPUT_LIMIT'),
  signal({ run, name }) {
    const { rejects } = expect(run({ signal: AbortSignal.abort('stop') }));
    return name.startsWith('create')
      ? rejects.toMatchObject({ name: 'AbortError', cause: 'stop' })
      : rejects.toBe('stop');
  },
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
    expect(headerOf(await run({ header }))).toMatchObject(header);
  },
  async dictionary({ run, key, name, valid }) {
    if (valid === TEXT) return differ(undefined, TEXT)({ run, key });
    const packed = (name.includes('Raw') ? zlib.deflateRawSync : zlib.deflateSync)(TEXT, {
      dictionary: TEXT,
    });
    expect(await run({ dictionary: TEXT }, packed)).toEqual(TEXT);
  },
  async singleMember({ run, valid }) {
    const input = Buffer.concat([valid, valid]);
    await refused(run({ singleMember: true }, input), 'TRAILING_DATA');
    expect(await run({ singleMember: false }, input)).toHaveLength(2 * TEXT.length);
  },
  async overwrite({ run }) {
    await refused(run({ overwrite: false }), 'EEXIST');
    expect(await run({ overwrite: true })).toEqual(await run({}));
  },
};

/** For the options that Node's own streams have. `call(options)` makes a stream. */
const STREAM_PROBES = {
  highWaterMark: ({ call }) =>
    expect(call({ highWaterMark: 7 })).toMatchObject({ readableHighWaterMark: 7, writableHighWaterMark: 7 }),
  readableHighWaterMark: ({ call, key }) => expect(call({ [key]: 7 })[key]).toBe(7),
  writableHighWaterMark: ({ call, key }) => expect(call({ [key]: 7 })[key]).toBe(7),
  defaultEncoding: async ({ run, valid }) =>
    expect(await run({ defaultEncoding: 'hex' }, Buffer.from(valid).toString('hex'))).toEqual(await run({})),
  async autoDestroy({ call, valid }) {
    for (const autoDestroy of [true, false]) {
      const stream = call({ autoDestroy });
      await Promise.all([once(stream, 'finish'), once(stream.end(valid).resume(), 'end')]);
      await setImmediate();
      expect(stream.destroyed).toBe(autoDestroy);
    }
  },
  async emitClose({ call }) {
    for (const emitClose of [true, false]) {
      const onClose = vi.fn();
      call({ emitClose }).on('close', onClose).destroy();
      await setImmediate();
      expect(onClose).toHaveBeenCalledTimes(Number(emitClose));
    }
  },
};

const givesText =
  (value) =>
  async ({ run, key, valid }) => {
    const expected = valid === TEXT ? Buffer.from(await run({})).toString('latin1') : String(TEXT);
    expect(await run({ [key]: value })).toBe(expected);
  };

/** By pako's rules, `raw` wins over the framing of any call. */
const PAKO_PROBES = {
  level: differ(0, 1, 9),
  strategy: differ(0, 2, 3, 4),
  memLevel: isAccepted(9),
  method: isAccepted(8),
  legacyHash: isAccepted(true),
  to: givesText('string'),
  toText: givesText(true),
  raw: (probe) => asksFor('raw', { raw: true }, { ...probe, name: 'deflate' }),
  gzip: (probe) =>
    probe.name === 'deflateRaw'
      ? isAccepted(false)(probe)
      : asksFor('gzip', { gzip: true }, { ...probe, name: 'deflate' }),
  windowBits: (probe) =>
    probe.valid === TEXT
      ? differ(9, 15)(probe)
      : asksFor('raw', { windowBits: -15 }, { ...probe, name: 'inflate' }),
  async header(probe) {
    if (probe.name === 'deflateRaw') return isAccepted({ name: 'a' })(probe);
    const header = headerOf(await probe.run({ gzip: true, header: { name: 'a', time: 7, hcrc: true } }));
    expect(header).toMatchObject({ name: 'a', mtime: 7, headerCrc: true });
  },
  async dictionary(probe) {
    if (probe.name === 'gzip') return expect(probe.run({ dictionary: TEXT })).rejects.toThrow('stream error');
    await CODEC_PROBES.dictionary(probe);
  },
  chunkSize(probe) {
    const { call, name, valid } = probe;
    if (!/^[A-Z]/.test(name)) return isAccepted(64)(probe);
    const stream = Object.assign(new call({ chunkSize: 64 }), { onData: vi.fn() });
    stream.push(valid, true);
    expect(stream.onData.mock.calls[0][0]).toHaveLength(64);
  },
};

const CODE = PrefixCode.fromCodewords({ a: '01', b: '10' });
const QUICK = { candidates: ['huffman'] };
const ROOMY = { window: 99, lookAhead: 99 };
const stop = () => {
  throw new Error('stopped');
};

const SYMBOL_VALUES = { by: ['byte', 'codePoint', 'word'], blockSize: [1, 2] };
const LZ77_VALUES = { window: [1, 9], lookAhead: [1, 9] };
const PACKING_VALUES = { bitOrder: ['msb', 'lsb'], padBit: [0, 1] };

/** Marks a value that must be refused with a message that names the option. */
class Wrong {
  value: unknown;
  constructor(value) {
    this.value = value;
  }
}

const ARITY_VALUES = { arity: [2, 3] };
const TIE_VALUES = { ties: ['symbols-first', 'trees-first'] };
const CODEWORD_VALUES = { ...TIE_VALUES, codewords: ['canonical', 'merge'], lighter: [0, 1] };
const TIED = [1, 1, 2, 2, 5];
const WORDS = ['0', '10', '11'];

/** Calls a parser with the text that is there for the option in question. */
const parsing = (texts) => (call, options) => {
  const table = call(texts[Object.keys(options)[0]], options);
  return table instanceof Map
    ? [...table]
    : Object.entries(table).map(([key, column]) => [key, [...(column ?? [])]]);
};
const TABLE_VALUES = {
  ...ARITY_VALUES,
  decimal: ['point', 'comma'],
  encoding: ['windows-1251', 'windows-1252'],
  layout: ['symbol-first', 'value-first'],
  onWarning: [undefined, stop],
};
const TABLES = {
  arity: 'symbol;weight;codeword;length\na;1;0;1\nb;1;2;1',
  decimal: 'symbol;weight;codeword;length\na;1,500;0;1\nb;2;1;1',
  encoding: Buffer.from('\xe9=1', 'latin1'),
  layout: '1 10\n11 1',
  onWarning: 'symbol;weight;codeword;length\na;1;0;1\nb;2;1;1\ntotal;3;;',
  values: 'a=1 b=10',
};

const MAP = JSON.stringify({ version: 3, sources: ['a.js'], mappings: 'AAAA' });
const INSPECTION = inspect(zlib.gzipSync(TEXT));

/** The name of its entry is not marked as UTF-8, and is not valid as that. */
const LEGACY = Buffer.from(
  Buffer.from(zip({ '@@@@': 'a', b: 'b' }))
    .toString('latin1')
    .replaceAll('@@@@', '@@@\xe9'),
  'latin1',
);
const READING_VALUES = {
  encoding: ['windows-1251', 'windows-1252'],
  maxEntries: [1, 2],
  maxOutputLength: [0, 9],
};
const FILTER_VALUES = { filter: [() => true, ({ name }) => name === 'b'] };
const ENTRY_VALUES = { mtime: [1e12, new Date(1.5e12)], mode: [0o600, 0o755], comment: ['a', 'b'] };
const ZIP_VALUES = { level: [0, 6], mtime: ENTRY_VALUES.mtime, comment: ENTRY_VALUES.comment };
const JOB_VALUES = {
  signal: [undefined, AbortSignal.abort(new Error('stopped'))],
  onProgress: [undefined, stop],
  threads: [1, new Wrong(0)],
};
const written = (writer) => buffer(writer.end().readable);

function scratch() {
  const { path, remove } = sampleFolder();
  onTestFinished(remove);
  return (...names) => join(path, ...names);
}

/** Where the option is about that, a file is in the way. */
async function extract(call, options) {
  const path = scratch();
  writeFileSync(path('legacy.zip'), LEGACY);
  if ('overwrite' in options || 'onError' in options) writeFileSync(path('build', 'b'), 'old');
  await call(path('legacy.zip'), path('build'), options);
  return [readdirSync(path('build')).sort(), readFileSync(path('build', 'b'), 'utf8')];
}

/** The time is fixed, so that only the option can make archives differ. */
async function pack(call, options) {
  const path = scratch();
  if ('followLinks' in options) symlinkSync('a.js', path('build', 'link'));
  const target = path('overwrite' in options ? 'a.zip' : 'new.zip');
  await call(path('build'), target, { mtime: 1e12, ...options });
  return readFileSync(target);
}

/** For all else: how to call it, and for each option some values that must have different outcomes. */
const OTHER_PROBES = {
  'PrefixCode.encode': [(_, options) => CODE.encode('a', options), PACKING_VALUES],
  'PrefixCode.decode': [
    (_, options) => CODE.decode({ bytes: Uint8Array.of(0b0110_0000) }, options),
    PACKING_VALUES,
  ],
  countSymbols: [(call, options) => [...call('to be', options)], SYMBOL_VALUES],
  splitSymbols: [(call, options) => call('to be', options), SYMBOL_VALUES],
  huffman: [
    (call, options) =>
      call('maxLength' in options ? [1, 2, 4, 8] : TIED, {
        ...('lighter' in options && { codewords: 'merge' }),
        ...options,
      }),
    { ...CODEWORD_VALUES, maxLength: [2, 3] },
  ],
  naryHuffman: [
    (call, options) => [...call(TIED, { codewords: 'merge', ...options })],
    { ...CODEWORD_VALUES, ...ARITY_VALUES },
  ],
  huffmanSteps: [(call, options) => call(TIED, options), { ...TIE_VALUES, ...ARITY_VALUES }],
  checkCode: [(call, options) => call(WORDS, options), ARITY_VALUES],
  judgeCode: [(call, options) => call(WORDS, [1, 1, 1], options), ARITY_VALUES],
  measureCode: [(call, options) => call(WORDS, [1, 1, 1], options), ARITY_VALUES],
  codeFromLengths: [(call, options) => call([1, 1, 1], options).kraftSum, ARITY_VALUES],
  codeTree: [(call, options) => call(WORDS, options), ARITY_VALUES],
  decodeSteps: [(call, options) => call(['0', '1', '2'], '02', options), { arity: [3, new Wrong(2)] }],
  listReadings: [
    (call, options) => call(['0', '00'], 'arity' in options ? '02' : '000', options).readings,
    { arity: [3, new Wrong(2)], limit: [1, 2] },
  ],
  parseWeight: [(call, options) => call('1,500', options), { decimal: TABLE_VALUES.decimal }],
  // An option for a column that the call does not give is only checked.
  parseWeights: [parsing(TABLES), { ...TABLE_VALUES, arity: [3, new Wrong(1)] }],
  parseCodewords: [parsing(TABLES), { ...TABLE_VALUES, decimal: ['comma', new Wrong('dash')] }],
  parseLengths: [
    parsing(TABLES),
    { ...TABLE_VALUES, arity: [3, new Wrong(1)], decimal: ['comma', new Wrong('dash')] },
  ],
  parseTable: [parsing(TABLES), { ...TABLE_VALUES, values: ['weights', 'codewords', 'lengths'] }],
  zip: [(call, options) => call({ a: TEXT }, options), ZIP_VALUES],
  ZipWriter: [(Class, options) => written(new Class(options).add('a', TEXT)), ZIP_VALUES],
  'ZipWriter.add': [
    (_, options) => written(new ZipWriter().add('a', TEXT, options)),
    { ...ENTRY_VALUES, level: [0, 6], type: ['file', 'link'] },
  ],
  'ZipWriter.copy': [
    (_, options) => written(new ZipWriter().copy(new ZipReader(ARCHIVE), 'text', options)),
    { ...ENTRY_VALUES, name: ['a', 'b'] },
  ],
  unzip: [(call, options) => [...call(LEGACY, options)], { ...READING_VALUES, ...FILTER_VALUES }],
  ZipReader: [
    async (Class, options) => {
      const source = vi.fn((at, length) => LEGACY.subarray(at, at + length));
      const reader = new Class(source, options);
      return [await reader.entries(), await reader.read('b'), source.mock.calls];
    },
    { ...READING_VALUES, size: [undefined, LEGACY.length] },
  ],
  extractZip: [
    extract,
    {
      ...READING_VALUES,
      ...FILTER_VALUES,
      ...JOB_VALUES,
      overwrite: [false, true, 'never'],
      onError: [undefined, () => {}],
    },
  ],
  zipFolder: [
    pack,
    {
      ...ZIP_VALUES,
      ...JOB_VALUES,
      filter: [() => true, (name) => name !== 'a.js'],
      followLinks: [false, true],
      overwrite: [false, true],
    },
  ],
  attribute: [(call, options) => call(INSPECTION, MAP, options), { name: ['a.js', 'a.js.br'] }],
  shareTree: [(call, options) => call(attribute(INSPECTION, MAP), options), { minShare: [0, 1] }],
  inspectBuild: [
    (call, options) => call({ 'a.js': `${TEXT}//# sourceMappingURL=a.js.map\n` }, options),
    { level: [0, 6], maxOutputLength: [undefined, 1], readMap: [undefined, () => MAP] },
  ],
  inspectIfCompressed: [
    (call, options) => call(PRESET, { dictionary: TEXT, ...options }).fault?.code,
    { dictionary: [undefined, TEXT], maxOutputLength: [undefined, 1] },
  ],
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
      format: ['gzip', 'zlib', 'raw', 'huf', 'bzip2'],
      dictionary: [undefined, TEXT],
      maxOutputLength: [undefined, 1],
    },
  ],
};

/** A refusal of the data is an outcome too, but that of an option's value is not. */
async function outcome(action) {
  try {
    return JSON.stringify(await action());
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    // The message about a file names a temporary folder.
    return error.name === 'FileError' ? error.code : error.message;
  }
}

/** `out` is for one-shot calls. The other forms have it only because they share the type of their options. */
const applies = ({ name, key }) => key !== 'out' || !/^[A-Z]|^create|Stream$|File$/.test(name);

/** Each once, though several releases list it. */
const OPTIONS = [
  ...new Set(
    EXPORTS.filter((pin) => pin.kind === 'option' && applies(pin)).map(
      ({ entry, name, key }) => `${entry} ${name} ${key}`,
    ),
  ),
].map((line) => line.split(' '));

test.each(OPTIONS)('%s: %s takes %s', async (entry, name, key) => {
  const call = load(entry)[name];
  if (name in OTHER_PROBES) {
    const [use, { [key]: values }] = OTHER_PROBES[name];
    const outcomes = [];
    for (const value of values) {
      if (value instanceof Wrong)
        await expect(async () => use(call, { [key]: value.value })).rejects.toThrow(key);
      else outcomes.push(await outcome(() => use(call, { [key]: value })));
    }
    expect([...new Set(outcomes)]).toEqual(outcomes);
  } else {
    const valid = validInput(name, key);
    const [form, probes] =
      entry === 'huffkit/pako' ? [runPako, PAKO_PROBES] : [runForm, { ...CODEC_PROBES, ...STREAM_PROBES }];
    const run = (options, input = valid) => form(name, call, input, options);
    await probes[key]({ run, call, key, name, valid });
  }
});
