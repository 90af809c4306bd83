import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lz77, lz77Decode, lz77Steps } from '../../src/codes/index.ts';
import { refusal } from '../support/codec.ts';
import { everyMessage } from '../support/messages.ts';
import { prose } from '../support/random.ts';

const spell = (triples) =>
  triples.map(({ distance, length, next }) => `(${distance},${length},${next})`).join(' ');
const literal = (next) => ({ distance: 0, length: 0, next });

/** Tries every length, longest first, at every distance, nearest first. */
function bruteForce(text, { window, lookAhead }) {
  const tripleAt = (at) => {
    for (let length = Math.min(lookAhead, text.length - at - 1); length > 0; length--) {
      for (let distance = 1; distance <= Math.min(window, at); distance++) {
        if (text.startsWith(text.slice(at, at + length), at - distance)) {
          return { distance, length, next: text[at + length] };
        }
      }
    }
    return literal(text[at]);
  };
  const triples = [];
  for (let at = 0; at < text.length; at += triples.at(-1).length + 1) triples.push(tripleAt(at));
  return triples;
}

function checkAgainstBruteForce(text, options) {
  const triples = lz77(text, options);
  expect(spell(triples)).toBe(spell(bruteForce(text, options)));
  expect(lz77Decode(triples).join('')).toBe(text);
}

test('the worked example', () => {
  const triples = lz77('aacaacabcabaaac', { window: 6, lookAhead: 4 });
  expect(spell(triples)).toBe('(0,0,a) (1,1,c) (3,4,b) (3,3,a) (1,2,c)');
  expect(lz77Decode(triples).join('')).toBe('aacaacabcabaaac');
});

test('every short message gives the triples that brute force does', () => {
  for (const message of [...everyMessage(2, 9), ...everyMessage(3, 6)]) {
    for (const window of [1, 2, 4, Infinity]) {
      for (const lookAhead of [1, 3, Infinity])
        checkAgainstBruteForce(message.join(''), { window, lookAhead });
    }
  }
});

const texts = fc.string({ unit: fc.constantFrom(...'aaabbc'), maxLength: 200, size: 'max' });
const limits = fc.record({
  window: fc.integer({ min: 1, max: 60 }),
  lookAhead: fc.integer({ min: 1, max: 12 }),
});

test('longer messages do too', () => {
  fc.assert(fc.property(texts, limits, checkAgainstBruteForce));
  checkAgainstBruteForce(Buffer.from(prose(5000)).toString(), { window: 1000, lookAhead: 18 });
});

test('symbols are any values, compared as a Map compares them', () => {
  const options = { window: 9, lookAhead: 9 };
  const message = [Number.NaN, 1, '1', undefined, Number.NaN, 1, 1, undefined];
  expect(lz77(message, options).map(({ length }) => length)).toEqual([0, 0, 0, 0, 2, 0]);
  expect(lz77Decode(lz77(message, options))).toEqual(message);
  expect(spell(lz77('😀😀😁', options))).toBe('(0,0,😀) (1,1,😁)');
  expect(spell(lz77(new Uint8Array(5), options))).toBe('(0,0,0) (1,3,0)');
});

test('steps show the window, the look-ahead and every match', () => {
  const { symbols, steps } = lz77Steps('aacaacabcabaaac', { window: 6, lookAhead: 4 });
  const seen = steps.map(({ windowStart, position, lookAheadEnd, matches }) => [
    symbols.slice(windowStart, position).join(''),
    symbols.slice(position, lookAheadEnd).join(''),
    matches.map(({ distance, length }) => `${distance},${length}`).join(' '),
  ]);
  expect(seen).toEqual([
    ['', 'aaca', ''],
    ['a', 'acaa', '1,1'],
    ['aac', 'aaca', '2,1 3,4'],
    ['caacab', 'caba', '3,3 6,2'],
    ['abcaba', 'aac', '1,2 3,1 6,1'],
  ]);
  expect(steps.map(({ triple }) => triple)).toEqual(
    bruteForce(symbols.join(''), { window: 6, lookAhead: 4 }),
  );
});

test.each([0, 2])('a copy from distance %i after one symbol is refused', (distance) => {
  const error = refusal(() => lz77Decode([literal('a'), { distance, length: 1, next: 'b' }]));
  expect(error).toMatchObject({ code: 'CORRUPT', offset: 1 });
});

test('output past the limit is refused before it is made', () => {
  const run = (length) => [literal('a'), { distance: 1, length, next: 'a' }];
  expect(lz77Decode(run(3), { maxOutputLength: 5 })).toHaveLength(5);
  expect(refusal(() => lz77Decode(run(4), { maxOutputLength: 5 })).code).toBe('OUTPUT_LIMIT');
  expect(refusal(() => lz77Decode(run(1e15))).code).toBe('OUTPUT_LIMIT');
});

test.each([
  [() => lz77('a'), TypeError, /options must be an object/],
  [() => lz77(5, { window: 1, lookAhead: 1 }), TypeError, /symbols must be iterable/],
  [() => lz77('', { window: 0, lookAhead: 1 }), RangeError, /window must be/],
  [() => lz77('a', { window: 1 }), TypeError, /lookAhead must be/],
  [() => lz77Steps('a'.repeat(4097), { window: 1, lookAhead: 1 }), RangeError, /at most 4096/],
  [() => lz77Decode(null), TypeError, /triples must be iterable/],
  [() => lz77Decode([[0, 0, 'a']]), TypeError, /triple 0 must be/],
  [() => lz77Decode([{ distance: 0, length: -1, next: 'a' }]), RangeError, /length of triple 0/],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
