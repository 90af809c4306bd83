import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { arithmetic } from '../../src/formats/huf/methods/arithmetic.ts';
import { compress, decompress } from '../../src/index.ts';
import { corpusNames, describeWithData, readData } from '../support/data.ts';
import { generate, noise, prose, seededRandom } from '../support/random.ts';
import { referenceMembers } from './reference-decoder.ts';

function packedSize(content) {
  const file = compress(content, { method: 'arithmetic' });
  expect(decompress(file)).toEqual(content);
  return file.length;
}

test.each([1, 0x55, 0x80, 0xff])(
  'a million bytes, 99 in 100 zero and the rest %i, take at most 10,500',
  (rare) => {
    const random = seededRandom(rare);
    const content = new Uint8Array(1e6);
    for (let placed = 0; placed < 10_000; ) {
      const at = random(content.length);
      if (content[at] === 0) placed++;
      content[at] = rare;
    }
    expect(packedSize(content)).toBeLessThanOrEqual(10_500);
  },
);

test('the model follows a change of statistics', () => {
  const random = seededRandom(2);
  // Two bits a byte in each half, but three by the counts of the whole.
  expect(packedSize(generate(400_000, (at) => random(4) + (at < 200_000 ? 0 : 4)))).toBeLessThan(101_000);
});

test.each([-1, 0, 1, 5000])('content of a block and %i bytes', (extra) => {
  expect(packedSize(prose(2 ** 20 + extra))).toBeLessThan(0.6 * 2 ** 20);
});

test('noise is stored raw', () => {
  const [{ blocks }] = referenceMembers(compress(noise(50_000), { method: 'arithmetic' }));
  expect(blocks.map(({ kind }) => kind)).toEqual(['a']);
});

test('a payload that does not end as it must is a fault', () => {
  const payload = arithmetic.encode(prose(500)).slice(0, -4);
  expect(arithmetic.decode(payload, 500)).toEqual({ fault: expect.stringContaining('does not end') });
});

test('the encoder writes the stored payload, as the format leaves it no choice', () => {
  const [{ blocks }] = referenceMembers(readFileSync(new URL('stored/v1-arithmetic.huf', import.meta.url)));
  expect(blocks.map(({ kind }) => kind)).toEqual(['c']);
  expect(arithmetic.encode(blocks[0].content)).toEqual(blocks[0].payload);
});

test('the example on the format page is what the encoder writes', () => {
  const page = readFileSync(new URL('../../docs/formats/arithmetic.md', import.meta.url), 'utf8');
  const [, text, listing] = page.match(/`(\w+)` is:\n\n```text\n([^`]+)```/);
  expect(arithmetic.encode(Buffer.from(text))).toEqual(Buffer.from(listing.replace(/\s/g, ''), 'hex'));
});

describeWithData('the corpus', () => {
  test('takes less than with huffman', () => {
    const files = corpusNames().map((name) => readData('corpus', name));
    const saved = files.reduce((sum, file) => sum + compress(file).length - packedSize(file), 0);
    expect(saved).toBeGreaterThan(0);
  }, 60_000);
});
