import { mkdirSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { encodedMap, TraceMap } from '@jridgewell/trace-mapping';
import asc from 'assemblyscript/asc';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { attribute, inspect, inspectBuild } from '../../src/inspect/index.ts';
import { workspace } from '../support/cli.ts';

const of = (content, map) => attribute(inspect(gzipSync(content)), map);
const mapOf = (sources, lines) =>
  encodedMap(
    new TraceMap({
      version: 3,
      names: [],
      sources,
      mappings: lines.map((line) => line.map((at) => (at.length > 1 ? [...at, 0, 0] : at))),
    }),
  );
const bytesOf = ({ sources }) => Object.fromEntries(sources.map(({ name, bytes }) => [name, bytes]));
const sumOf = (shares) => shares.reduce((total, { bits }) => total + bits, 0);

const PNPM = 'node_modules/.pnpm/@s+ü@1.0.0/node_modules/@s/u';
const moduleText = (name, text) =>
  `export function ${name}(value) {\r\n  return [value, ${JSON.stringify(text.repeat(40))}, "${name}"].join(value);\r\n}\r\n`;
const PROJECT = {
  'main.js': `import { a } from './日本.js'; import { b } from './node_modules/plain/b.js'; import { c } from './${PNPM}/c.js';
    /*! one\u2028two */ console.log(a(\`é\u2028😀\`), b('ß'), c(location));`,
  '日本.js': moduleText('a', '日本語😀'),
  'node_modules/plain/b.js': moduleText('b', '𝒳é'),
  [`${PNPM}/c.js`]: moduleText('c', 'привет'),
};

function project() {
  const { path } = workspace();
  for (const [name, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  return path;
}

const BUNDLERS = {
  esbuild(minify) {
    const path = project();
    const options = { bundle: true, charset: 'utf8', sourcemap: true, write: false, minify };
    const { outputFiles } = buildSync({
      ...options,
      entryPoints: [path('main.js')],
      outfile: path('out.js'),
    });
    return { map: outputFiles[0].text, code: outputFiles[1].text };
  },
  async vite(minify) {
    const path = project();
    const options = { write: false, sourcemap: true, minify, rolldownOptions: { input: path('main.js') } };
    const { output } = await build({ root: path(''), configFile: false, logLevel: 'silent', build: options });
    return { code: output[0].code, map: output[0].map.toString() };
  },
};

/** Asks Node's own source map reader about each character of the string. */
function reckon(code, map, costs) {
  const reader = new SourceMap(JSON.parse(map));
  const shares = {};
  let at = 0;
  for (const [line, text] of code.split(/(?<=[\n\u2028])/).entries()) {
    let column = 0;
    for (const character of text) {
      const { generatedLine, originalSource } = reader.findEntry(line, column);
      const length = Buffer.byteLength(character);
      if (generatedLine === line && originalSource) {
        shares[originalSource] ??= { bytes: 0, bits: 0 };
        shares[originalSource].bytes += length;
        for (const cost of costs.subarray(at, at + length)) shares[originalSource].bits += cost;
      }
      at += length;
      column += character.length;
    }
  }
  return shares;
}

describe.each(Object.keys(BUNDLERS))('a bundle from %s', (bundler) => {
  test.each([true, false])('agrees with a count by character (minified: %s)', async (minify) => {
    const { code, map } = await BUNDLERS[bundler](minify);
    expect(code).toContain('日本語😀');
    const file = gzipSync(code);
    const inspection = inspect(file);
    const result = attribute(inspection, map);
    const expected = reckon(code, map, inspection.bitsPerByte);
    expect(result.warning).toBeUndefined();
    expect(result.sources).toHaveLength(4);
    for (const { name, bytes, bits } of result.sources) {
      expect(bytes).toBe(expected[name].bytes);
      expect(Math.abs(bits - expected[name].bits)).toBeLessThan(1);
    }
    const mapped = sumOf(Object.values(expected));
    const content = inspection.bitsPerByte.reduce((total, bits) => total + bits);
    expect(Math.abs(result.unmappedBits - (content - mapped))).toBeLessThan(1);
    expect(sumOf(result.sources) + result.unmappedBits + result.overheadBits).toBe(8 * file.length);
    expect(result.packages.map(({ name }) => name).sort()).toEqual(['@s/u', 'plain']);
    expect(attribute(inspection, JSON.parse(map))).toEqual(result);
  });

  test('is told from the map of another build', async () => {
    const [small, large] = [await BUNDLERS[bundler](true), await BUNDLERS[bundler](false)];
    expect(() => of(small.code, large.map)).toThrow(/does not fit this file/);
    expect(() => of(large.code, small.map)).toThrow(/does not fit this file/);
  });
});

test.each(['\n', '\r\n', '\r', '\u2028', '\u2029'])('%j ends a line', (end) => {
  const result = of(`x;${end}y;z`, mapOf(['a', 'b'], [[[0, 0]], [[2, 1]]]));
  expect(bytesOf(result)).toEqual({ a: 2 + Buffer.byteLength(end), b: 1 });
});

test('a map whose maker did not count U+2028 as a line break', () => {
  const result = of(
    '"\u2028";y;\nz',
    mapOf(
      ['a', 'b'],
      [
        [
          [0, 0],
          [4, 1],
        ],
        [[0, 0]],
      ],
    ),
  );
  expect(bytesOf(result)).toEqual({ a: 7, b: 3 });
});

test('a BOM takes no column, and a map may begin with one', () => {
  const map = JSON.stringify(mapOf(['a', 'b'], [[[0, 0], [2, 1], [3]]]));
  expect(bytesOf(of('\ufeffx;y;', `\ufeff)]}'\n${map}`))).toEqual({ a: 2, b: 1 });
});

test('invalid UTF-8 takes the columns that TextDecoder gives it', () => {
  const byte = fc.constantFrom(
    0x3b,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc2,
    0xe0,
    0xe1,
    0xed,
    0xf0,
    0xf4,
    0xf5,
  );
  const property = fc.property(fc.array(byte, { minLength: 1 }), (bytes) => {
    const { length } = new TextDecoder().decode(Uint8Array.from(bytes));
    const result = of(
      Uint8Array.from([...bytes, 0x3b, 0x3b]),
      mapOf(
        ['a', 'b'],
        [
          [
            [0, 0],
            [length, 1],
          ],
        ],
      ),
    );
    expect(bytesOf(result)).toEqual({ a: bytes.length, b: 2 });
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('an index map, whose sections may name the same source', () => {
  const section = (line, column, name) => ({ offset: { line, column }, map: mapOf([name], [[[0, 0]]]) });
  const sections = [section(0, 0, 'a'), section(0, 3, 'b'), section(1, 1, 'a')];
  expect(bytesOf(of('😀;y;\n;z', { version: 3, sections }))).toEqual({ a: 6, b: 3 });
});

test.each([
  ['src/app.js', undefined],
  ['my_node_modules/x/i.js', undefined],
  ['node_modules/.vite/deps/x.js', undefined],
  ['../node_modules/a/node_modules/b/lib/i.js', 'b'],
  ['webpack://app/./node_modules/@s/p/i.js', '@s/p'],
  ['node_modules/.pnpm/a@1.0.0_b@2.0.0/node_modules/a/i.js', 'a'],
  ['..\\node_modules\\@s\\p\\i.js', '@s/p'],
])('%s lies in the package %s', (path, name) => {
  expect(of('x', mapOf([path], [[[0, 0]]])).sources[0].package).toBe(name);
});

test('a map that points into words draws a warning', () => {
  expect(
    of(
      'alpha;beta',
      mapOf(
        ['a'],
        [
          [
            [2, 0],
            [8, 0],
          ],
        ],
      ),
    ).warning,
  ).toMatch(/may not fit/);
});

test('a damaged file is attributed up to the fault', () => {
  const cut = gzipSync('aaa;bbb;ccc', { level: 0 }).subarray(0, 15 + 6);
  const result = attribute(
    inspect(cut),
    mapOf(
      ['a', 'b', 'c'],
      [
        [
          [0, 0],
          [4, 1],
          [8, 2],
        ],
      ],
    ),
  );
  expect(bytesOf(result)).toEqual({ a: 4, b: 2 });
  expect(result.warning).toMatch(/more than was decoded/);
});

test.each([
  ['{', /not JSON/],
  ['null', /version/],
  [{ version: 3, mappings: '' }, /sources/],
  [{ version: 3, sources: [], mappings: '!' }, /mappings/],
  [{ version: 3, sources: [], mappings: 'AAAA' }, /not listed/],
  [{ version: 3, sources: ['a'], mappings: 'DAAA' }, /negative/],
  [{ version: 3, sections: [{ offset: { line: 0, column: 0 }, url: 'a.map' }] }, /no "map"/],
  [{ version: 3, sections: [{ offset: { line: 1e9, column: 0 }, map: {} }] }, /does not fit/],
  [Buffer.from('{}'), TypeError],
])('refuses the map %j', (map, error) => {
  expect(() => of('x', map)).toThrow(error);
});

test('a scope may be written as a URL writes it', () => {
  const map = mapOf(
    ['node_modules/%40scope/a/i.js', 'node_modules/%40scope/b/i.js'],
    [
      [
        [0, 0],
        [6, 1],
      ],
    ],
  );
  expect(
    of('run();go();', map)
      .packages.map(({ name }) => name)
      .sort(),
  ).toEqual(['@scope/a', '@scope/b']);
});

test('an empty section ends the one before', () => {
  const sections = [
    { offset: { line: 0, column: 0 }, map: mapOf(['a.js'], [[[0, 0]]]) },
    { offset: { line: 0, column: 6 }, map: mapOf([], []) },
  ];
  expect(bytesOf(of('run();var big=123456;', { version: 3, sections }))).toEqual({ 'a.js': 6 });
});

test("a WebAssembly module's own map is found, and shares its code by the byte", async () => {
  const {
    binary,
    'elsewhere.map': map,
    error,
  } = await asc.compileString(
    {
      'main.ts': "export { sum } from './sum'; export function ten(): i32 { return 10; }",
      'sum.ts': 'export function sum(a: f64): f64 { return a * 1.1 + a * a * 2.2; }',
    },
    { sourceMap: 'elsewhere.map', runtime: 'stub' },
  );
  expect(error).toBeNull();
  const { sources, chunks } = await inspectBuild({ 'm.wasm': binary, 'elsewhere.map': map });
  expect(chunks[0]).toMatchObject({ map: 'elsewhere.map' });
  const [sum, main] = sources;
  expect([sum.name, main.name]).toEqual(['sum.ts', 'main.ts'].map((name) => expect.stringContaining(name)));
  // Two constants of nine bytes, three reads of two, and four operations.
  expect(sum.bytes).toBeGreaterThanOrEqual(28);
  expect(sum.bytes + main.bytes).toBeLessThan(45);
});
