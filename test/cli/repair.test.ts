import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bgzip } from '../../src/formats/gzip/index.ts';
import { CODED, RUN, writeBlockHeader } from '../../src/formats/huf/format/block-header.ts';
import { methodNamed } from '../../src/formats/huf/methods/list.ts';
import { compress } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { noise, prose } from '../support/random.ts';

const data = prose(900_000);
const valid = compress(data, { parity: 0.05 });
const files = {
  'valid.huf': valid,
  'hurt.huf': valid.slice().fill(0, 0, 4096),
  'lost.huf': valid.slice().fill(0, 160_000, 220_000),
};

test('test tells valid from repairable from lost, in words and by status', async () => {
  const { run } = workspace(files);
  expect(await run(['test', 'valid.huf'])).toMatchObject({ status: 0, stderr: expect.stringMatching(/OK/) });
  expect(await run(['test', 'hurt.huf'])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/Repairable/),
  });
  expect(await run(['test', 'lost.huf', 'hurt.huf'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Lost.*--salvage/),
  });
});

test('repair writes the original under a new name, and never over its input', async () => {
  const { run, read } = workspace(files);
  expect((await run(['repair', 'hurt.huf'])).status).toBe(0);
  expect(read('hurt.repaired.huf')).toEqual(valid);
  expect((await run(['repair', '-f', '-o', 'hurt.huf', 'hurt.huf'])).status).toBe(1);
  expect(read('hurt.huf')).toEqual(files['hurt.huf']);
  expect((await run(['repair'], files['hurt.huf'])).bytes).toEqual(valid);
});

test('decompress repairs, and says so', async () => {
  const { run, read } = workspace(files);
  expect(await run(['decompress', 'hurt.huf'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Repaired/),
  });
  expect(read('hurt')).toEqual(data);
});

test('beyond repair nothing is written, until salvage is asked for', async () => {
  const { run, read, list } = workspace(files);
  expect(await run(['repair', 'lost.huf'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--salvage/),
  });
  expect(list()).toEqual(Object.keys(files).sort());
  const { status, stderr } = await run(['repair', '--salvage', 'lost.huf']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Lost bytes 262144 to 524287')]);
  expect(read('lost.salvaged')).toEqual(data.slice().fill(0, 262_144, 524_288));
  expect((await run(['repair', '--salvage', 'hurt.huf'])).status).toBe(0);
});

test('salvage is suggested only where it might help', async () => {
  const { run } = workspace();
  const plain = compress(data);
  for (const [input, isSuggested] of [
    [plain.subarray(0, 300_000), true],
    [plain.slice().fill(0, 0, 20), true],
    [gzipSync(data), true],
    ['PK\x03\x04', true],
    ['%PDF-1.7', false],
    ['plain text', false],
    ['', false],
  ]) {
    const { status, stderr } = await run(['repair'], input);
    expect([status, stderr.includes('--salvage')], stderr).toEqual([1, isSuggested]);
  }
});

test('--salvage of gzip says which parts are verified, and maps what is unknown', async () => {
  const packed = gzipSync(data);
  const { run, read } = workspace({ 'log.tgz': Buffer.concat([gzipSync('head'), packed.subarray(99_999)]) });
  const { status, stderr } = await run([
    'repair',
    '--salvage',
    '--filler',
    '_',
    '--map',
    'map.csv',
    'log.tgz',
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /Bytes 0 to 3 .* are verified.*\n.*missing at byte 4.*\n.*Bytes 4 to .* NOT verified.*0x5f/,
  );
  const output = Buffer.from(read('log.tar.salvaged'));
  const expected = Buffer.concat([Buffer.from('head'), data.subarray(4 - output.length)]);
  const rows = Buffer.from(read('map.csv'))
    .toString()
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  for (const [offset, length, state] of rows)
    if (state === 'unknown') expected.fill('_', +offset, +offset + +length);
  expect(output.equals(expected)).toBe(true);
  expect(rows.at(-1)).toEqual(['4', `${output.length - 4}`, 'unverified']);
  expect((await run(['repair', '--salvage', '-f', '--map', 'log.tgz', 'log.tgz'])).stderr).toMatch(
    /same file/,
  );
});

test.each([['decompress'], ['gunzip'], ['test'], ['repair']])(
  'a failed %s names salvage, once',
  async (command) => {
    const packed = gzipSync(data);
    const { run } = workspace({
      'cut.gz': packed.subarray(0, 5000),
      'bad.gz': Buffer.from(packed).fill(1, 5000, 5100),
    });
    for (const name of ['cut.gz', 'bad.gz'])
      expect((await run([command, name])).stderr.match(/repair --salvage/g)).toHaveLength(1);
  },
);

test.each([
  ['predict', { kind: CODED, length: 1 << 23, payloadSize: 34 }, 4],
  ['predict', { kind: RUN, length: 1 << 23, payloadSize: 1 }, 200_000],
])('--salvage of forged %s blocks (%j) hears a signal, and leaves no file', async (name, fields, count) => {
  const { bytes } = writeBlockHeader({ ...fields, method: methodNamed(name), offset: 0 });
  const block = Buffer.concat([Buffer.from(bytes), noise(fields.payloadSize + 4)]);
  const { start, list } = workspace();
  const { child, done } = start(['repair', '--salvage', '-o', 'out']);
  // More than salvage looks at before it begins. stdin stays open, so only the signal can end it.
  child.stdin.write(
    Buffer.concat([
      compress('', { method: name }).subarray(0, 7),
      Buffer.alloc(count * block.length, block),
      Buffer.alloc(36e6),
    ]),
  );
  await new Promise((resolve) => child.stdin.once('drain', resolve));
  await setTimeout(300);
  child.kill('SIGTERM');
  expect(await Promise.race([done, setTimeout(2500, 'still running')])).toMatchObject({ signal: 'SIGTERM' });
  expect(list()).toEqual([]);
});

test('an input is kept if bytes of it were ignored', async () => {
  const second = gzipSync('two');
  second[1] ^= 1;
  const { run, list } = workspace({
    'a.gz': Buffer.concat([gzipSync('one'), second]),
    'b.gz': gzipSync('whole'),
  });
  const result = await run(['decompress', '--rm', '--trailing', 'ignore', 'a.gz', 'b.gz']);
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a.gz: .*kept the input.*other data/),
  });
  expect(list()).toEqual(['a', 'a.gz', 'b']);
});

test.each([[['test']], [['decompress', '--rm']], [['gunzip']]])(
  '%j warns of BGZF that is cut between blocks, and keeps it',
  async (command) => {
    const { run, list } = workspace({ 'cut.gz': bgzip(data).subarray(0, -28) });
    expect((await run([...command, 'cut.gz'])).stderr).toMatch(/may be cut short/);
    expect(list()).toContain('cut.gz');
  },
);
