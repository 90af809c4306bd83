import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { deflateSync, gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bgzip } from '../../src/formats/gzip/index.ts';
import { compress } from '../../src/index.ts';
import { HUFFKIT, needs, workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';

const data = Buffer.concat([prose(500_000), noise(100_000)]);
const SUCCESS = { status: 0, stderr: '' };

function expectOutput({ status, stderr, bytes }, expected) {
  expect({ status, stderr }).toEqual(SUCCESS);
  expect(bytes.equals(expected)).toBe(true);
}

describe('decompress --range', () => {
  const files = { 'a.huf': compress(data), 'a.gz': bgzip(data) };

  test.each(Object.keys(files))('writes a slice of %s to stdout or to -o', async (name) => {
    const { run, shell, read, list } = workspace(files);
    expectOutput(await run(['decompress', '--range', '255K:2kB', name]), data.subarray(261_120, 263_120));
    expect(await shell(`huffkit decompress --range 9: -o rest < ${name}`)).toMatchObject(SUCCESS);
    expect(read('rest').equals(data.subarray(9))).toBe(true);
    expect(list()).toEqual(['a.gz', 'a.huf', 'rest']);
  });

  test('takes /dev/stdout for stdout, even where that is a socket', async () => {
    const result = await workspace(files).run(['decompress', '--range', '0:9', '-o', '/dev/stdout', 'a.huf']);
    expectOutput(result, data.subarray(0, 9));
  });

  test('says where the content ends', async () => {
    const { run, list } = workspace(files);
    const over = await run(['decompress', '--range', '599990:11', 'a.huf']);
    expect([over.status, over.bytes.length]).toEqual([0, 10]);
    expect(over.stderr).toContain('ends at 600000');
    const past = await run(['decompress', '--range', '5G:1', '-o', 'out', 'a.huf']);
    expect(past).toMatchObject({ status: 1, stderr: expect.stringContaining('has 600000 bytes') });
    expect(list()).not.toContain('out');
  });

  test.each([
    ['huffkit decompress --range 0:1 plain.zz', 1, 'looks like zlib'],
    ['huffkit decompress --range 0:1 < <(echo)', 1, 'needs a file'],
    ['huffkit decompress --range 0:1 -f -o a.huf a.huf', 1, 'same file'],
    ['huffkit decompress --range 0: --max-output 9 a.huf', 1, '--max-output'],
    ['huffkit decompress --range 0:1 --rm a.huf', 2, '--rm'],
    ['huffkit decompress --range 12 a.huf', 2, 'START:LENGTH'],
  ])('refuses %s', async (line, status, message) => {
    const result = await workspace({ ...files, 'plain.zz': deflateSync('plain') }).shell(line);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('does without a stale index, and says so', async () => {
    const { run, path } = workspace(files);
    bgzip(data, { level: 1, onIndex: (index) => writeFileSync(path('a.gz.gzi'), index) });
    const { status, bytes, stderr } = await run(['decompress', '--range', '300000:9', 'a.gz']);
    expect([status, bytes]).toEqual([0, data.subarray(300_000, 300_009)]);
    expect(stderr).toContain('a.gz.gzi: Not used');
  });

  test('does not take a damaged trailer for a stale index', async () => {
    const { run, path } = workspace();
    const file = Buffer.from(bgzip(data, { onIndex: (index) => writeFileSync(path('a.gz.gzi'), index) }));
    // The lowest bit of the first block's length.
    file[file.readUInt16LE(16) - 3] ^= 1;
    writeFileSync(path('a.gz'), file);
    const result = await run(['decompress', '--range', '300000:9', 'a.gz']);
    expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('stored length') });
  });
});

describe('gzip --bgzf', () => {
  test('replaces a file by BGZF and an index, both as private as it was', async () => {
    const { shell, list, read, path } = workspace({ a: data });
    expect(await shell('chmod 640 a; huffkit gzip --bgzf a && huffkit gzip --bgzf -r .')).toMatchObject(
      SUCCESS,
    );
    expect(list()).toEqual(['a.gz', 'a.gz.gzi']);
    expect(list().map((name) => statSync(path(name)).mode & 0o777)).toEqual([0o640, 0o640]);
    expect(gunzipSync(read('a.gz')).equals(data)).toBe(true);
  });

  test('writes nothing while an index is in the way', async () => {
    const { run, list, read } = workspace({ a: data, 'a.gz.gzi': 'old' });
    expect((await run(['gzip', '--bgzf', 'a'])).status).toBe(2);
    expect([list(), String(read('a.gz.gzi'))]).toEqual([['a', 'a.gz.gzi'], 'old']);
    expect(await run(['gzip', '--bgzf', '-f', 'a'])).toMatchObject(SUCCESS);
    expect(read('a.gz.gzi')).toHaveLength(8 + 9 * 16);
  });

  test('gives the same bytes on threads, and gunzip on threads still notices garbage', async () => {
    const large = Buffer.concat(Array(30).fill(noise(600_000)));
    const { run, read, path, list } = workspace({ a: large });
    expect(await run(['gzip', '--bgzf', '-1', '--threads', '2', 'a'])).toMatchObject(SUCCESS);
    expect(read('a.gz').equals(bgzip(large, { level: 1 }))).toBe(true);
    writeFileSync(path('a.gz'), 'garbage', { flag: 'a' });
    const result = await run(['gunzip', '--threads', '2', 'a.gz']);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('trailing garbage') });
    expect(read('a').equals(large)).toBe(true);
    expect(list()).toContain('a.gz');
  });
});

describe("against htslib's bgzip", () => {
  test.each([9, 65_280, 600_000])('it reads our %i bytes, and makes the same index', async (length) => {
    needs('bgzip');
    const { shell } = workspace({ a: data.subarray(0, length) });
    expect(
      await shell('huffkit gzip --bgzf a && bgzip -r -I theirs a.gz && cmp theirs a.gz.gzi'),
    ).toMatchObject(SUCCESS);
    expectOutput(await shell('bgzip -dc a.gz'), data.subarray(0, length));
    expectOutput(await shell(`bgzip -b ${length - 5} -s 4 a.gz`), data.subarray(length - 5, length - 1));
  });

  test('we read its file, with its index and without', async () => {
    needs('bgzip');
    const { shell } = workspace({ a: data });
    const slice = data.subarray(400_000, 550_000);
    expectOutput(await shell('bgzip -i a && huffkit decompress --range 400000:150000 a.gz'), slice);
    expectOutput(await shell('rm a.gz.gzi && huffkit decompress --range 400000:150000 a.gz'), slice);
    expectOutput(await shell('huffkit gunzip -c a.gz'), data);
  });
});

describe("the manual's sharded jobs", () => {
  const lines = readFileSync('docs/guides/random-access.md', 'utf8').split('\n');

  /** The manual's line that ends so, at a thousandth of the scale. */
  function job(ending) {
    const line = lines.find((text) => text.includes('parallel -') && text.endsWith(ending));
    const scaled = line
      .replace('--block 64M', '--block 190K')
      .replace('{}M:64M', '{}K:64K')
      .replace('1023', '255');
    return `export PARALLEL_HOME=$PWD; ${scaled.replace('huffkit', () => JSON.stringify(HUFFKIT))}`;
  }

  test('.huf, there and back', async () => {
    needs('parallel');
    const { shell, read } = workspace({ 'big.log': data });
    expectOutput(await shell(`${job('> big.log.huf')} && huffkit decompress -c big.log.huf`), data);
    expect(read('big.log.huf').toString('latin1').split('\x89HUF').length).toBeGreaterThan(3);
    expect(await shell(job('> first-gibibyte.log'))).toMatchObject(SUCCESS);
    expect(read('first-gibibyte.log').equals(data.subarray(0, 2 ** 18))).toBe(true);
  });

  test('gzip', async () => {
    needs('parallel', 'gzip');
    expectOutput(
      await workspace({ 'big.log': data }).shell(`${job('> big.log.gz')} && gzip -dc big.log.gz`),
      data,
    );
  });

  test('BGZF', async () => {
    needs('parallel', 'bgzip');
    const { shell } = workspace({ 'big.log': data });
    expectOutput(await shell(`${job('> big.log.bgz')} && bgzip -dc big.log.bgz`), data);
    expect(await shell('bgzip -r big.log.bgz')).toMatchObject(SUCCESS);
    for (const start of [190_000, 194_560, 400_000])
      expectOutput(await shell(`huffkit decompress --range ${start}: big.log.bgz`), data.subarray(start));
  });
});
