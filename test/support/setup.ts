import fc from 'fast-check';
import { expect } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.HUFFKIT_SEED ?? 1952) });

// Byte arrays are equal when their bytes are, Buffer or not; and megabytes compare at once.
expect.addEqualityTesters([
  (a, b) => (a instanceof Uint8Array && b instanceof Uint8Array ? Buffer.compare(a, b) === 0 : undefined),
]);
