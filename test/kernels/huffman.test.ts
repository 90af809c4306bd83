import fc from 'fast-check';
import { expect, test } from 'vitest';
import { huffman } from '../../src/codes/index.ts';
import { lazyKernel } from '../../src/core/kernels/kernel.ts';
import instantiate from '../../src/generated/huffman.ts';
import { decodeHuffman } from '../huf/reference-decoder.ts';
import { FUZZ } from '../support/codec.ts';
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

const { exports: kernel, bytes } = lazyKernel(instantiate)();
const [PLAIN, PACKED, GUARD] = [kernel.PLAIN, kernel.PACKED, kernel.GUARD_SIZE];
const BLOCK = 262_144;

test('code lengths cost what the plain algorithm says, and make a full code within the limit', () => {
  const count = fc.oneof(
    fc.constant(0),
    fc.nat(3),
    fc.nat(14).chain((bits) => fc.nat(2 ** bits)),
  );
  const alphabets = fc.array(count, { minLength: 2, maxLength: 288, size: 'max' });
  fc.assert(
    fc.property(alphabets, fc.integer({ min: 1, max: 15 }), (counts, wanted) => {
      const used = counts.filter(Boolean).length;
      fc.pre(used >= 2);
      const maxLength = Math.max(wanted, Math.ceil(Math.log2(used)));
      new Uint32Array(bytes.buffer, PLAIN).set(counts);
      const cost = kernel.buildCodeLengths(PLAIN, counts.length, maxLength, PACKED);
      const lengths = [...bytes.subarray(PACKED, PACKED + counts.length)];
      expect(cost).toBe(huffman(counts, { maxLength }).cost(counts));
      expect(lengths.reduce((sum, length, symbol) => sum + length * counts[symbol], 0)).toBe(cost);
      expect(lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0)).toBe(1);
      expect(Math.max(...lengths)).toBeLessThanOrEqual(maxLength);
    }),
    { numRuns: 1500 },
  );
});

function encode(content) {
  bytes.set(content, PLAIN);
  return bytes.slice(PACKED, PACKED + kernel.encodeBlock(content.length));
}

const guards = [PLAIN - GUARD, PLAIN + kernel.PLAIN_SIZE, PACKED - GUARD, PACKED + kernel.PACKED_SIZE].map(
  (at) => bytes.subarray(at, at + GUARD).fill(0xa5),
);
const guardsAreWhole = () => guards.every((guard) => guard.every((byte) => byte === 0xa5));

/** The kernel has no checksum before it, so this is a damaged block whose checksums were made right. */
function decode(payload, length) {
  bytes.set(payload, PACKED);
  const after = bytes.subarray(PLAIN + length, PLAIN + length + 16).fill(0x5a);
  const isValid = kernel.decodeBlock(payload.length, length) === 0;
  expect(guardsAreWhole() && after.every((byte) => byte === 0x5a)).toBe(true);
  return isValid ? bytes.slice(PLAIN, PLAIN + length) : undefined;
}

function decodeByReference(payload, length) {
  try {
    return decodeHuffman(payload, length);
  } catch {
    return undefined;
  }
}

test('on damaged payloads it stays in its buffers, and agrees with the reference decoder', () => {
  const random = seededRandom(7);
  const samples = [
    prose(150),
    skewed(2100, 1, 3),
    skewed(2500),
    generate(2200, (index) => +(index % 97 === 0)),
  ];
  const payloads = samples.map(encode);
  let accepted = 0;
  for (let trial = 0; trial < 3000 * FUZZ; trial++) {
    const which = random(samples.length);
    const payload = payloads[which].slice(0, random(8) === 0 ? random(payloads[which].length) : undefined);
    for (let hits = 1 + random(3); hits > 0; hits--)
      payload[random(1 + random(payload.length))] ^= 1 << random(8);
    const content = decode(payload, samples[which].length);
    expect(content).toEqual(decodeByReference(payload, samples[which].length));
    if (content) accepted++;
  }
  expect(accepted).toBeGreaterThan(100);
}, 0);

test('the furthest that a stream can overrun is still inside the buffer', () => {
  // A segment that claims a whole block from no bytes, and finds only its longest codeword beyond them.
  const counts = Array.from({ length: 12 }, (_, byte) => 2 ** Math.max(0, byte - 1));
  const small = encode(
    Buffer.concat(counts.map((count, byte) => Buffer.alloc(count, byte))).subarray(0, 2047),
  );
  const sizeAt = small.findIndex(
    (_, at) => at > 3 && small[at] + 256 * small[at + 1] === small.length - at - 2,
  );
  const payload = Uint8Array.of(0xfe, 0xff, 0x0f, ...small.subarray(3, sizeAt), 0, 0);
  bytes.fill(0xff, PACKED, PACKED + kernel.PACKED_SIZE);
  expect(decode(payload, BLOCK)).toBeUndefined();
  expect(bytes.subarray(PLAIN, PLAIN + BLOCK).every((byte) => byte <= 1)).toBe(true);
  expect(BLOCK + (BLOCK * 11) / 8).toBeLessThan(kernel.PACKED_SIZE);
});

test('full blocks stay in their buffers both ways', () => {
  for (const content of [noise(BLOCK), skewed(BLOCK), skewed(BLOCK, 1, 2)]) {
    expect(decode(encode(content), BLOCK)).toEqual(content);
  }
});

/** Samples are the first 16 bytes of every 64, from the third step of 16 KiB on. */
const isUnsampled = (index) => index >= 32_768 && index % 64 >= 16;

test('any byte that no sample saw still gets a codeword', () => {
  const steady = generate(70_000, (index) => 100 + ((index * index) % 7));
  for (let byte = 0; byte < 256; byte++) {
    const content = steady.slice();
    content[32_768 + 128 * byte + 16 + (byte % 48)] = byte;
    expect(Buffer.compare(decode(encode(content), content.length), content)).toBe(0);
  }
});

test('content that hides from the samples is coded right, within the buffer', () => {
  const hidden = noise(BLOCK);
  for (const visible of [skewed(BLOCK, 1, 2), new Uint8Array(BLOCK)]) {
    const content = visible.map((byte, index) => (isUnsampled(index) ? hidden[index] : byte));
    expect(Buffer.compare(decode(encode(content), BLOCK), content)).toBe(0);
  }
});

test('groups of codewords that overflow a word are split', () => {
  const rare = noise(BLOCK);
  const content = skewed(BLOCK, 1, 2).map((byte, index) => (index % 4099 < 24 ? rare[index] : byte));
  expect(Buffer.compare(decode(encode(content), BLOCK), content)).toBe(0);
});
