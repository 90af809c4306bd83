// The decoder that stands in for a missing TextDecoder, against the real one.
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { decodeBytes } from '../../src/codes/decode-bytes.ts';

const Real = TextDecoder;
beforeEach(() => void vi.stubGlobal('TextDecoder', undefined));
afterEach(() => void vi.unstubAllGlobals());

function real(bytes, encoding, options) {
  const decoder = new Real(encoding, options);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function outcome(decode, ...args) {
  try {
    return decode(...args);
  } catch (error) {
    return { thrown: error.name };
  }
}

const WRITERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.each(Object.keys(WRITERS))('%s is read, or refused, as TextDecoder does', (encoding) => {
  const part = fc.oneof(
    { weight: 4, arbitrary: fc.string({ unit: 'binary' }).map(WRITERS[encoding]) },
    fc.constantFrom('\ufeff', '\ud800', '\udc00').map(WRITERS[encoding]),
    fc.uint8Array({ maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 4 }), fc.boolean(), (parts, ignoreBOM) => {
      const args = [Buffer.concat(parts), encoding, { fatal: true, ignoreBOM }];
      expect(outcome(decodeBytes, ...args)).toEqual(outcome(real, ...args));
    }),
    { numRuns: 500 },
  );
});

test.each(['é', '符', '😀', 'é😀符'])('a long run of %s is cut only between characters', (characters) => {
  const text = `é${characters.repeat(10_000)}`;
  expect(decodeBytes(Buffer.from(text), 'utf-8', { fatal: true })).toBe(text);
});

test('every byte of Windows-1252 is read as TextDecoder does', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(decodeBytes(bytes, 'windows-1252')).toBe(real(bytes, 'windows-1252'));
});

test('bad bytes are marked where they stand, unless they are fatal', () => {
  expect(decodeBytes(Uint8Array.of(0x61, 0x0a, 0xe9, 0x62), 'utf-8')).toBe('a\n\ufffdb');
});

test('another encoding is a RangeError', () => {
  expect(() => decodeBytes(new Uint8Array(), 'shift_jis')).toThrow(RangeError);
});
