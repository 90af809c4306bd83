import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countChunks } from '../../src/codes/count-chunks.ts';
import { countSymbols } from '../../src/codes/index.ts';

test('where the chunks are cut does not change the counts', async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab '€😀\n"), maxLength: 40 });
  const counting = fc.record({
    by: fc.constantFrom('byte', 'codePoint', 'word'),
    blockSize: fc.integer({ min: 1, max: 3 }),
  });
  await fc.assert(
    fc.asyncProperty(
      text,
      counting,
      fc.integer({ min: 1, max: 9 }),
      async (whole, { by, blockSize }, size) => {
        const bytes = Buffer.from(whole);
        const chunks = [];
        for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
        const expected =
          by === 'byte'
            ? countSymbols(bytes.toString('latin1'), { blockSize })
            : countSymbols(whole, { by, blockSize });
        expect([...(await countChunks(chunks, { by, blockSize }))]).toEqual([...expected]);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('text that ends inside a character is refused', async () => {
  const counted = countChunks([Buffer.from('a€').subarray(0, 3)], { by: 'codePoint', blockSize: 1 });
  await expect(counted).rejects.toMatchObject({ code: 'FORMAT' });
});
