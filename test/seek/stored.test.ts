// An index that a release wrote. It must serve for ever: add others, but never write this one again.
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decompressRange } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { storedBeside } from '../support/stored.ts';

const { read, verify } = storedBeside(import.meta.url);
const [file, index] = [read('appendix-1.gz'), read('appendix-1.gzi')];
const content = gunzipSync(file);

/** One point is in the middle of a byte and has a window. The other begins the second member. */
const INNER = { offset: 100_406, position: 1410 };
const SECOND = { offset: 200_308, position: 2684 };

test('the file opens whole with its index', async () => {
  expect(index.includes('huffkit\x01')).toBe(true);
  verify('appendix-1', await decompressRange(file, 0, Infinity, { index }));
});

test.each([INNER, SECOND])('the point at $offset needs no data before it', async ({ offset, position }) => {
  const rest = Buffer.from(file).fill(0xff, 100, position - 100);
  const range = await decompressRange(rest, offset, Infinity, { index });
  expect(Buffer.compare(range, content.subarray(offset))).toBe(0);
  await expect(decompressRange(rest, offset, Infinity)).rejects.toMatchObject({ name: 'HuffkitError' });
});

test('the appendix lets a member be verified from a point within it', async () => {
  const wrongLength = Buffer.from(file);
  // The top byte of the length in the first trailer, which the second header follows.
  wrongLength[SECOND.position - 11] ^= 1;
  await expect(decompressRange(wrongLength, INNER.offset, Infinity, { index })).rejects.toMatchObject({
    code: 'CHECKSUM',
  });
});

test('the command finds the index beside the file', async () => {
  const { run } = workspace({ 'a.gz': Buffer.from(file).fill(0xff, 100, 1000), 'a.gzi': index });
  const { status, bytes } = await run(['decompress', '--range', `${INNER.offset}:1000`, 'a.gz']);
  expect([status, bytes]).toEqual([0, content.subarray(INNER.offset, INNER.offset + 1000)]);
});
