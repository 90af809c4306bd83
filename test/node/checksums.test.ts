import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHECKSUMS } from '../../src/core/kernels/join-checksums.ts';
import { noise } from '../support/random.ts';

const adler32 = (data) => deflateSync(data, { level: 0 }).subarray(-4).readUint32BE();

test.each([
  ['crc32', crc32],
  ['adler32', adler32],
])("the %s of two stretches joins to zlib's of both", (name, byZlib) => {
  const { of, join } = CHECKSUMS[name];
  const samples = [noise(200_000), new Uint8Array(200_000).fill(255)];
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.nat(100_000), fc.nat(100_000), (data, first, second) => {
      const joined = join(of(data.subarray(0, first)), of(data.subarray(first, first + second)), second);
      expect(joined).toBe(byZlib(data.subarray(0, first + second)));
    }),
  );
});
