import { expect, test } from 'vitest';
import { compress } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { prose } from '../support/random.ts';

const text = prose(2 ** 20 + 1);
const large = Buffer.concat(Array(10).fill(text));

test('any thread count gives the same bytes, from a file or a pipe', async () => {
  const { run } = workspace({ large });
  const packed = compress(large);
  for (const threads of ['1', '3']) {
    expect((await run(['compress', '-c', '--threads', threads, 'large'])).bytes).toEqual(packed);
    expect((await run(['compress', '--threads', threads], large)).bytes).toEqual(packed);
    expect((await run(['decompress', '--threads', threads], packed)).bytes).toEqual(large);
  }
});

test('what the workers have finished comes out while a pipe is silent', async () => {
  const { child, output, done } = workspace().start(['decompress', '--threads', '2']);
  const packed = compress(large, { method: 'arithmetic' });
  child.stdin.write(packed.subarray(0, -1));
  await expect.poll(() => output().length, { timeout: 20_000, interval: 200 }).toBe(large.length);
  child.stdin.end(packed.subarray(-1));
  expect((await done).status).toBe(0);
});

test('an interrupt ends predict within a block, and leaves no file', async () => {
  const { start, list } = workspace({ large });
  const { child, done } = start(['compress', '-m', 'predict', '--threads', '1', 'large']);
  await expect.poll(() => list().length, { timeout: 20_000 }).toBe(2);
  child.kill('SIGINT');
  expect((await done).signal).toBe('SIGINT');
  expect(list()).toEqual(['large']);
});

test.each([
  ['--threads', '0', 'from 1 to 256'],
  ['--threads', '1.5', 'from 1 to 256'],
  ['--parity', '5', 'ambiguous'],
  ['--parity', '1', 'ambiguous'],
  ['--parity', '0%', 'above 0'],
  ['--parity', '101%', 'at most 100%'],
  ['--parity', 'some', 'such as 5%'],
])('%s %s is refused', async (flag, value, reason) => {
  const { status, stderr } = await workspace().run(['compress', flag, value], 'a');
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

test('--parity lets decompress repair a file, and it says so', async () => {
  const { run } = workspace();
  const { bytes } = await run(['compress', '--parity', '5%'], text);
  expect(bytes).toEqual(compress(text, { parity: 0.05 }));
  expect((await run(['compress', '--parity', '0.05'], text)).bytes).toEqual(bytes);
  expect((await run(['decompress'], bytes)).stderr).toBe('');
  bytes[5000] ^= 1;
  const repaired = await run(['decompress'], bytes);
  expect([repaired.status, repaired.bytes]).toEqual([0, text]);
  expect(repaired.stderr).toMatch(/^huffkit: stdin: Repaired .* in 1 place\./);
});
