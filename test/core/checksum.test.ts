import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { updateCrc32 } from '../../src/core/kernels/checksum.ts';
import { noise, seededRandom } from '../support/random.ts';

const data = noise(400_000);

test('CRC-32 has the published check value', () =>
  expect(updateCrc32(0, Buffer.from('123456789'))).toBe(0xcbf43926));

test("CRC-32 is zlib's at every length where the method changes, from any start", () => {
  const random = seededRandom(1);
  const near = (edge) => Array.from({ length: 80 }, (_, step) => Math.max(1, edge - 40 + step));
  const edges = [40, 600, 9600, 4800 + 16_384, 131_072].flatMap(near);
  for (const length of [...edges, ...Array.from({ length: 200 }, () => 1 + random(399_000))]) {
    const [start, piece] = [random(2 ** 32), data.subarray(length % 17).subarray(0, length)];
    expect(updateCrc32(start, piece)).toBe(zlib.crc32(piece, start));
  }
});
