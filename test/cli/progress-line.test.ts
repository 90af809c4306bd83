import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { progressLine } from '../../src/cli/progress/line.ts';

const progress = { name: 'a', done: 250e6, size: 1e9, seconds: 30 };

test.each([
  [79, 'a', 'a [=====---------------] 25% 250 MB, 8.33 MB/s, 1m30s left'],
  [79, '圧縮'.repeat(9), '圧縮圧縮圧縮圧縮... [=====---------------] 25% 250 MB, 8.33 MB/s, 1m30s left'],
  [39, '圧縮'.repeat(9), '圧縮圧... [===-------] 25%, 1m30s left'],
  [19, '👍🏽'.repeat(9), '👍🏽👍🏽👍🏽... 25%'],
  [9, 'a-long-name', '25%'],
])('in %i columns, %s shows as %s', (width, name, line) => {
  expect(progressLine({ ...progress, name }, width)).toBe(line);
});

test.each(['x', '日', '😀', '👨‍👩‍👧', '🇯🇵', '❤️', 'e\u0301'])('a name of %s fits any width', (character) => {
  for (const width of [0, 5, 14, 15, 30, 59, 79]) {
    for (const size of [undefined, 1, 1e15]) {
      const line = progressLine({ ...progress, name: character.repeat(21), size }, width);
      expect(stringWidth(line)).toBeLessThanOrEqual(width);
      expect(line.replaceAll(character, '')).toMatch(/^[ -~]*$/);
    }
  }
});

test('nothing is estimated before there is progress', () => {
  expect(progressLine({ ...progress, done: 0, seconds: 0 }, 79)).toBe(
    'a [--------------------] 0% 0 B, 0 B/s',
  );
});
