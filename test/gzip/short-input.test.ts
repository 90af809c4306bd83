import { expect, test } from 'vitest';
import { deflateRaw } from '../../src/formats/gzip/index.ts';
import { dissect } from './reference-inflate.ts';

test.each([1, 6, 9, 12])('level %i finds a match in the last bytes', (level) => {
  expect(dissect(deflateRaw('abracadabra', { level }))).toMatchObject({
    content: Buffer.from('abracadabra'),
    distances: [7],
  });
});
