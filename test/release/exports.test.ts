import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { EXPORTS } from './pins.ts';
import { ARCHIVE } from './samples.ts';
import { load, ROOT } from './subject.ts';

const { Compressor, compress, Decompressor, decompress } = load('huffkit');
const { createGunzip, createGzip } = load('huffkit/node');

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

/** An instance of each class that `new` alone does not make. For a base class, it is one of a subclass. */
const MAKERS = {
  Codec: () => new Compressor(),
  Encoder: () => new Compressor(),
  Decoder: () => new Decompressor(),
  CodecStream: () => createGunzip(),
  EncoderStream: () => createGzip(),
  ZipReader: (Class) => new Class(ARCHIVE),
  HuffkitError: (Class) => new Class('FORMAT', 0, ''),
  FileError: (Class) => new Class('', '', ''),
  RangeReader: (Class) => new Class(new Uint8Array()),
  RangeDecoder: (Class) => new Class(new Uint8Array()),
  FrequencyTable: (Class) => new Class([1]),
  PrefixCode: (Class) => Class.fromLengths([1]),
};

/** Members that only some errors have, and an error that has each. */
const overLimit = () => thrownBy(() => decompress(compress('text'), { maxOutputLength: 0 }));
const OCCASIONAL = {
  'HuffkitError.remedy': overLimit,
  'HuffkitError.problem': overLimit,
  'HuffkitError.looksLike': () => thrownBy(() => decompress(ARCHIVE)),
};
const SYMBOLS = { '[Symbol.iterator]': Symbol.iterator, '[Symbol.asyncIterator]': Symbol.asyncIterator };

function isPresent(module, { name, kind, key }) {
  const value = module[name];
  if (key === undefined || value === undefined) return typeof value === kind;
  if (kind === 'static') return key in value;
  const make = OCCASIONAL[`${name}.${key}`] ?? MAKERS[name];
  return (SYMBOLS[key] ?? key) in (make?.(value) ?? new value());
}

const missingFrom = (module, entry) =>
  EXPORTS.filter((pin) => pin.entry === entry && pin.kind !== 'option' && !isPresent(module, pin));

test.each([...new Set(EXPORTS.map(({ entry }) => entry))])(
  '%s keeps its exports and their members',
  (entry) => {
    expect(missingFrom(load(entry), entry)).toEqual([]);
  },
);

/** The entry point as workerd gets it: by its own condition, with each .wasm file a compiled module. */
async function loadForWorkerd(entry) {
  const asModule = ({ path }) => ({
    contents: `export default new WebAssembly.Module(Buffer.from('${readFileSync(path, 'hex')}', 'hex'))`,
  });
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * as all from '${entry}'`, resolveDir: ROOT },
    bundle: true,
    write: false,
    metafile: true,
    globalName: 'entry',
    conditions: ['workerd'],
    plugins: [{ name: 'wasm', setup: ({ onLoad }) => onLoad({ filter: /\.wasm$/ }, asModule) }],
  });
  return {
    module: new Function(`${outputFiles[0].text}; return entry.all`)(),
    files: Object.keys(metafile.inputs),
  };
}

test.each([
  'huffkit',
  'huffkit/gzip',
  'huffkit/zip',
  'huffkit/bzip2',
  'huffkit/pako',
  'huffkit/codes',
  'huffkit/inspect',
])('so does %s for workerd', async (entry) => {
  const { module, files } = await loadForWorkerd(entry);
  expect(files.join()).toContain('workerd/');
  expect(missingFrom(module, entry)).toEqual([]);
});

test('Node streams keep their own members', () => {
  expect(createGzip()).toMatchObject({ bytesRead: 0, flush: expect.any(Function) });
  expect(createGunzip()).toMatchObject({ bytesRead: 0 });
});

test.each([
  ['huffkit', 'Codec'],
  ['huffkit', 'Encoder'],
  ['huffkit', 'Decoder'],
  ['huffkit/node', 'CodecStream'],
  ['huffkit/node', 'EncoderStream'],
])('%s: %s stays a base class', (entry, name) => {
  expect(MAKERS[name]()).toBeInstanceOf(load(entry)[name]);
});

// These are declared as constants, so exports.txt does not list their members.
test.each(['CompressionStream', 'DecompressionStream'])('%s keeps its members', (name) => {
  const { readable, writable } = new (load('huffkit/gzip')[name])('gzip');
  expect([readable, writable]).toEqual([expect.any(ReadableStream), expect.any(WritableStream)]);
});

test("pako's classes keep their members, and its default export has the named ones", () => {
  const pako = load('huffkit/pako');
  const members = 'options err msg ended chunks result strm push onData onEnd'.split(' ');
  const [deflator, inflator] = [new pako.Deflate(), new pako.Inflate()];
  deflator.push('text', true);
  inflator.push(deflator.result, true);
  for (const stream of [deflator, inflator]) expect(members.filter((key) => !(key in stream))).toEqual([]);
  expect(missingFrom({ ...pako.default, default: {} }, 'huffkit/pako')).toEqual([]);
});

test('errors keep the order of their arguments', () => {
  const { HuffkitError } = load('huffkit');
  const { FileError } = load('huffkit/node');
  expect(new HuffkitError('CORRUPT', 7, 'Why.')).toMatchObject({
    name: 'HuffkitError',
    code: 'CORRUPT',
    offset: 7,
    message: 'Why.',
  });
  expect(new FileError('a', 'ENOENT', 'Why.')).toMatchObject({
    name: 'FileError',
    file: 'a',
    code: 'ENOENT',
    message: 'Why.',
  });
});

test('package.json can be imported', () => {
  expect(load('huffkit/package.json').name).toBe('huffkit');
});
