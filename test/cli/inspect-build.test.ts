import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { gzip } from '../../src/formats/gzip/index.ts';
import { BUNDLERS, writeProject } from '../support/builds.ts';
import { workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';

const CODE = 'run();go();';
const MAP = JSON.stringify({
  version: 3,
  sources: ['app.js', 'node_modules/tiny/index.js'],
  mappings: 'AAAA,MCAA',
});
const linkedTo = (url) => `${CODE}\n//# sourceMappingURL=${url}\n`;
const sumOf = (shares) => shares.reduce((total, { bits }) => total + bits, 0);
const namesOf = (shares) => shares.map(({ name }) => name);

describe.each(Object.keys(BUNDLERS))('a build by %s', (bundler) => {
  test.each(['linked', 'inline', 'hidden'])('with %s maps', async (maps) => {
    const { path, run } = workspace();
    writeProject(path);
    const metafile = await BUNDLERS[bundler](path, maps);
    const { stdout, stderr, status } = await run(['inspect', 'dist/', '--json']);
    expect([status, stderr]).toEqual([0, '']);
    const build = JSON.parse(stdout);

    const files = readdirSync(path('dist'), { recursive: true }).filter((name) => /\.(js|css)$/.test(name));
    const sizes = files.map((name) => gzip(readFileSync(join(path('dist'), name))).length);
    expect(namesOf(build.chunks).sort()).toEqual(files.sort());
    expect(build.size).toBe(sizes.reduce((a, b) => a + b));
    const parts = sumOf(build.sources) + sumOf(build.unmappedFiles) + build.unmappedBits + build.overheadBits;
    expect(parts).toBe(8 * build.size);

    expect(namesOf(build.packages)).toEqual(expect.arrayContaining(['preact', 'd3-hierarchy', 'twice']));
    expect(build.duplicates).toMatchObject([{ name: 'twice', kind: 'installs' }]);
    expect(namesOf(build.duplicates[0].copies).sort()).toEqual([
      'node_modules/@scope/outer/node_modules/twice',
      'node_modules/twice',
    ]);
    // esbuild maps JSON, and the others do not.
    if (bundler !== 'esbuild')
      return expect(build.stretches.map(({ start }) => start).join()).toContain('"city":"Town 0"');
    const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
    for (const [name, { bytesInOutput }] of inputs.filter(([, input]) => input.bytesInOutput > 1000))
      expect(build.sources.find((source) => source.name === name).bytes / bytesInOutput).toBeCloseTo(1, 1);
  });
});

test('--against shows what grew, whatever the hashes, and --budget sets the status', async () => {
  const { path, run } = workspace();
  writeProject(path);
  BUNDLERS.esbuild(path, 'linked');
  const before = (await run(['inspect', 'dist', '--json'])).stdout;
  writeFileSync(path('old.json'), before);
  rmSync(path('dist'), { recursive: true });
  const filler = JSON.stringify(Buffer.from(prose(20_000)).toString());
  writeProject(path, {
    'node_modules/fat/index.js': `window.text = ${filler};`,
    'src/chart.js': "import 'fat'; export const draw = () => 1;",
  });
  BUNDLERS.esbuild(path, 'linked');

  const { growth, size } = JSON.parse(
    (await run(['inspect', 'dist', '--json', '--against', 'old.json'])).stdout,
  );
  expect(growth.total).toMatchObject({ before: 8 * JSON.parse(before).size, after: 8 * size });
  expect([growth.packages[0], growth.packages.at(-1)]).toMatchObject([
    { name: 'fat', before: 0 },
    { name: 'd3-hierarchy', after: 0 },
  ]);
  expect(growth.chunks[0].name).toBe('chunks/chart-*.js');
  expect(growth.chunks[0].before).toBeGreaterThan(0);
  const over = await run(['inspect', 'dist', '--against', 'old.json', '--budget', `${size - 1}`]);
  expect(over).toMatchObject({ status: 3, stderr: expect.stringContaining('is 1 over the budget') });
  expect(over.stdout).toMatch(/^dist: [\d,]+ bytes to send.*\nChange: \+[\d,]+ bytes/);
  expect((await run(['inspect', 'dist', '--budget', `${size}`])).status).toBe(0);
});

test('one file has a budget and an earlier account too', async () => {
  const { path, run } = workspace({ 'app.js': CODE, 'app.js.map': MAP, 'wrong.json': '{"size":1}' });
  writeFileSync(
    path('old.json'),
    Buffer.from(`\ufeff${(await run(['inspect', 'app.js', '--json'])).stdout}`, 'utf16le'),
  );
  writeFileSync(path('app.js'), `${CODE}stop();`);
  const { status, stdout } = await run(['inspect', 'app.js', '--against', 'old.json', '--budget', '10']);
  expect([status, stdout]).toEqual([3, expect.stringMatching(/Change by package.*\n.*\n.*\+\d+ +tiny/)]);
  expect(await run(['inspect', 'app.js', '--against', 'wrong.json'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/wrong.json: Is not what/),
  });
});

test.each([
  ['a comment', { 'js/app.js': linkedTo('../maps/a%20b.json?v=1'), 'maps/a b.json': MAP }],
  ['the root of the site', { 'js/app.js': linkedTo('/maps/a.map'), 'maps/a.map': MAP }],
  ['the name at the end of an address', { 'app.js': linkedTo('https://example.com/x/a.map'), 'a.map': MAP }],
  ['a style comment', { 'app.css': `${CODE}/*# sourceMappingURL=a.map */`, 'a.map': MAP }],
  ['a data URL', { 'app.js': linkedTo(`data:application/json,${encodeURIComponent(MAP)}`) }],
  ['the plain name of a .gz', { 'app.js.gz': gzipSync(CODE), 'app.js.map': MAP }],
  ['its gzipped copy', { 'app.js.gz': gzipSync(CODE), 'app.js.map.gz': gzipSync(MAP) }],
  ['the gzipped copy of what a comment names', { 'app.js': linkedTo('a.map'), 'a.map.gz': gzipSync(MAP) }],
])('a map is found by %s', async (_, files) => {
  const { stdout, stderr } = await workspace(files).run(['inspect', '.', '--json']);
  expect([namesOf(JSON.parse(stdout).packages), stderr]).toEqual([['tiny'], '']);
});

test('no map is read outside the folder given', async () => {
  const { path, run } = workspace({ 'secret.map': MAP, 'other/x.txt': 'x', 'dist/link.js': CODE });
  const urls = [
    '../secret.map',
    '%2e%2e/secret.map',
    '..%5csecret.map',
    '/../secret.map',
    'out/secret.map',
    path('secret.map'),
    `file://${path('secret.map')}`,
  ];
  for (const [index, url] of urls.entries()) writeFileSync(path(`dist/${index}.js`), linkedTo(url));
  symlinkSync(path('secret.map'), path('dist/link.js.map'));
  symlinkSync(path(''), path('dist/out'));
  for (const paths of [['dist'], ['dist', 'other'], ['dist/0.js', 'dist/link.js', 'other/x.txt']]) {
    const { stdout, stderr } = await run(['inspect', ...paths, '--json']);
    expect(JSON.parse(stdout).sources).toEqual([]);
    expect(stderr).toMatch(/0\.js: Its source map.* outside the folder/);
    expect(stderr).toMatch(/link\.js: Its source map.* outside the folder/);
  }
  expect(await run(['inspect', 'dist/0.js'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/outside the folder.*--source-map/),
  });
});

test('copies, maps and hidden files are not counted, and a picture is counted as it is', async () => {
  const files = {
    'a.js': CODE,
    'a.js.map': MAP,
    'a.js.gz': gzipSync(CODE),
    'a.js.br': brotliCompressSync(CODE),
    'b.js': CODE,
    'b.js.map': MAP,
    '.DS_Store': 'x',
    'a.png': noise(999),
  };
  const build = JSON.parse((await workspace(files).run(['inspect', '.', '--json'])).stdout);
  expect(namesOf(build.chunks)).toEqual(['a.png', 'a.js', 'b.js']);
  expect(build.unmappedFiles).toEqual([{ name: 'a.png', bytes: 999, bits: 8 * 999 }]);
  expect(build.duplicates).toContainEqual(expect.objectContaining({ name: 'tiny', kind: 'chunks' }));
});

test("one file's own map is used, unless the words are in a string or the user says no", async () => {
  const { run } = workspace({
    'app.js': linkedTo('a.map'),
    'a.map': MAP,
    'tool.js': 'say("//# sourceMappingURL=a.map");',
  });
  expect((await run(['inspect', 'app.js'])).stdout).toContain('tiny');
  expect((await run(['inspect', 'app.js', '--no-source-map'])).stdout).not.toContain('tiny');
  expect(await run(['inspect', 'tool.js'])).toMatchObject({
    stdout: expect.not.stringContaining('tiny'),
    stderr: '',
  });
});

test('Brotli is named, rather than the map blamed', async () => {
  const map = JSON.stringify({ version: 3, sources: ['a.js'], mappings: `AAAA${';AACA'.repeat(999)}` });
  const packed = brotliCompressSync(prose(50_000));
  const { run } = workspace({ 'app.js.br': packed, map });
  for (const result of [
    await run(['inspect', 'app.js.br', '--source-map', 'map']),
    await run(['inspect', '--source-map', 'map'], packed),
  ])
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Brotli and zstd are not read/),
    });
});

test.each([
  [['.', '--codes'], 2, /--codes is for one file/],
  [['.', '--source-map', 'a.js'], 2, /--source-map is for one file/],
  [['maps', '--budget', '1M'], 1, /no file to count/],
  [['a.js', 'missing.js'], 1, /missing.js: Cannot read/],
  [['.', '--html', 'a.js', '-f'], 1, /same file as an input/],
  [['.', '--max-output', '5'], 1, /a.js is longer.*--max-output/],
])('inspect %j is refused', async (args, status, message) => {
  const { run } = workspace({ 'a.js': CODE, 'maps/a.map': MAP });
  expect(await run(['inspect', ...args])).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test('--against keeps like names apart, follows a source, and minds the level', async () => {
  const map = MAP.replace('app.js', '../src/app.js');
  const files = { 'user-settings.js': 'a()', 'user-profiles.js': 'b()', 'my-Settings.js': 'c()' };
  const { path, run } = workspace({ ...files, 'app.js': CODE, 'app.js.map': map });
  const names = [...Object.keys(files), 'app.js'];
  writeFileSync(path('old.json'), (await run(['inspect', ...names, '--json'])).stdout);
  for (const name of ['user-settings.js', 'my-Settings.js']) writeFileSync(path(name), 'more();code();');
  const against = (...args) => run(['inspect', ...args, '--json', '--against', 'old.json']);
  const { growth } = JSON.parse((await against(...names)).stdout);
  expect(namesOf(growth.chunks).sort()).toEqual(['my-Settings.js', 'user-settings.js']);
  expect(JSON.parse((await against('app.js')).stdout).growth.sources).toEqual([]);
  expect((await against(...names, '--level', '1')).stderr).toMatch(/use --level 6/);
});

test('a map whose mappings are cut off draws a warning', async () => {
  const { run } = workspace({ 'app.js': CODE, 'app.js.map': MAP.replace('MCAA', 'MCAg') });
  expect((await run(['inspect', '.'])).stderr).toMatch(/app\.js: .*cut off/);
});

test('--source-map takes a gzipped map, and a damaged one in a build draws a warning', async () => {
  const packed = gzipSync(MAP);
  const { run } = workspace({ 'app.js': CODE, 'a.map.gz': packed, 'app.js.map.gz': packed.subarray(0, 30) });
  expect((await run(['inspect', 'app.js', '--source-map', 'a.map.gz'])).stdout).toContain('tiny');
  expect(await run(['inspect', '.'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/app\.js: Its gzipped source map is damaged/),
  });
});

test('the report of a build ends quietly if its reader goes away', async () => {
  const { child, done } = workspace({ 'app.js': CODE }).start(['inspect', '.', '--html', '-']);
  child.stdout.destroy();
  expect(await done).toMatchObject({ status: 141, stderr: '' });
});
