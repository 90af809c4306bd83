import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countSymbols, splitSymbols } from '../../src/codes/index.ts';

test.each([
  ['a😀\ud800', {}, ['a', '😀', '\ud800']],
  ['aé', { by: 'byte' }, [97, 0xc3, 0xa9]],
  [Uint8Array.of(9, 1, 9).buffer, {}, [9, 1, 9]],
  [Uint8Array.of(0, 255, 10), { blockSize: 2 }, ['00ff', '0a']],
  [Buffer.from('\ufeffé'), { by: 'codePoint' }, ['\ufeff', 'é']],
  ['a😀b', { blockSize: 2 }, ['a😀', 'b']],
  ["'Don't, cafe\u0301 42'", { by: 'word' }, ["'", "Don't", ', ', 'cafe\u0301', ' ', '42', "'"]],
  ['to be or', { by: 'word', blockSize: 2 }, ['to ', 'be ', 'or']],
  ['', { by: 'word' }, []],
])('splits %j with %j', (data, options, symbols) => {
  expect(splitSymbols(data, options)).toEqual(symbols);
});

test('loses nothing, and counts in order of first appearance', () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aab é😀'\n\ufeff"), maxLength: 60, size: 'max' });
  const units = fc.constantFrom('byte', 'codePoint', 'word');
  fc.assert(
    fc.property(texts, units, fc.integer({ min: 1, max: 3 }), (text, by, blockSize) => {
      const symbols = splitSymbols(Buffer.from(text), { by, blockSize });
      const joined = Buffer.from(symbols.join(''), by === 'byte' ? 'hex' : 'utf8');
      expect(String(by === 'byte' && blockSize === 1 ? Buffer.from(symbols) : joined)).toBe(text);
      const counts = [...new Set(symbols)].map((one) => [
        one,
        symbols.filter((other) => other === one).length,
      ]);
      expect([...countSymbols(text, { by, blockSize })]).toEqual(counts);
    }),
  );
});

test.each([countSymbols, splitSymbols])('%o names what is wrong', (call) => {
  expect(() => call(7)).toThrow(/^data must be/);
  expect(() => call('a', null)).toThrow(/^options must be/);
  expect(() => call('a', { by: 'line' })).toThrow(/^by must be/);
  expect(() => call('a', { blockSize: 0 })).toThrow(/^blockSize must be/);
  expect(() => call(Uint8Array.of(255), { by: 'word' })).toThrow(/not UTF-8/);
});

test('a word of millions of letters is one symbol', () => {
  const symbols = splitSymbols(`${'я'.repeat(20_000_000)} a`, { by: 'word' });
  expect(symbols.map((symbol) => symbol.length)).toEqual([20_000_000, 1, 1]);
});
