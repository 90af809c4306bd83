import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { EXPORTS } from './pins.ts';
import { load, ROOT } from './subject.ts';

const MAKERS = {
  HuffkitError: (Class) => new Class('FORMAT', 0, ''),
  FileError: (Class) => new Class('', '', ''),
  RangeReader: (Class) => new Class(new Uint8Array()),
  RangeDecoder: (Class) => new Class(new Uint8Array()),
  FrequencyTable: (Class) => new Class([1]),
  PrefixCode: (Class) => Class.fromLengths([1]),
};

function isPresent(module, { name, kind, key }) {
  const value = module[name];
  if (key === undefined || value === undefined) return typeof value === kind;
  if (kind === 'static') return key in value;
  return (key === '[Symbol.iterator]' ? Symbol.iterator : key) in (MAKERS[name]?.(value) ?? new value());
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
    stdin: { contents: `export * from '${entry}'`, resolveDir: ROOT },
    bundle: true,
    write: false,
    metafile: true,
    globalName: 'entry',
    conditions: ['workerd'],
    plugins: [{ name: 'wasm', setup: ({ onLoad }) => onLoad({ filter: /\.wasm$/ }, asModule) }],
  });
  return {
    module: new Function(`${outputFiles[0].text}; return entry`)(),
    files: Object.keys(metafile.inputs),
  };
}

test.each(['huffkit', 'huffkit/gzip', 'huffkit/codes', 'huffkit/inspect'])(
  'so does %s for workerd',
  async (entry) => {
    const { module, files } = await loadForWorkerd(entry);
    expect(files.join()).toContain('workerd/');
    expect(missingFrom(module, entry)).toEqual([]);
  },
);

test('Node streams keep their own members', () => {
  const { createGzip, createGunzip } = load('huffkit/node');
  expect(createGzip()).toMatchObject({ bytesRead: 0, flush: expect.any(Function) });
  expect(createGunzip()).toMatchObject({ bytesRead: 0 });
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
