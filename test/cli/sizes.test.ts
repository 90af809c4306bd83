import { expect, test } from 'vitest';
import { formatSize, parseSize } from '../../src/cli/display/sizes.ts';

test('sizes are shown with three digits', () => {
  const sizes = [0, 999, 1000, 999_499, 999_500, 40_060_000, 5e9];
  expect(sizes.map(formatSize)).toEqual([
    '0 B',
    '999 B',
    '1.00 kB',
    '999 kB',
    '1.00 MB',
    '40.1 MB',
    '5.00 GB',
  ]);
});

test('sizes are read as GNU tools read them', () => {
  const texts = ['0', '12B', '1K', '1kB', '1.5MiB', '5GB'];
  expect(texts.map(parseSize)).toEqual([0, 12, 1024, 1000, 1_572_864, 5e9]);
});

test.each(['', '-1', '1.5', '1e3', 'MB', '1iB', '99999T'])('"%s" is not a size', (text) => {
  expect(() => parseSize(text)).toThrow(/size/);
});
