import { expect, test } from 'vitest';
import { lazyKernel } from '../../src/core/kernels/kernel.ts';
import instantiate from '../../src/generated/arithmetic.ts';
import { decodeArithmetic, modelledBytes, RangeDecoder } from '../huf/reference-arithmetic.ts';
import { FUZZ } from '../support/codec.ts';
import { everyMessage } from '../support/messages.ts';
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

const { exports: kernel, bytes } = lazyKernel(instantiate)();
const [PLAIN, PACKED, GUARD] = [kernel.PLAIN, kernel.PACKED, kernel.GUARD_SIZE];
const BLOCK = 1_048_576;

const guards = [PLAIN - GUARD, PLAIN + kernel.PLAIN_SIZE, PACKED - GUARD, PACKED + kernel.PACKED_SIZE].map(
  (at) => bytes.subarray(at, at + GUARD).fill(0xa5),
);
const guardsAreWhole = () => guards.every((guard) => guard.every((byte) => byte === 0xa5));

function encode(content) {
  bytes.set(content, PLAIN);
  const size = kernel.encodeBlock(content.length);
  expect(guardsAreWhole()).toBe(true);
  return Buffer.from(bytes.subarray(PACKED, PACKED + size));
}

function decode(payload, length) {
  bytes.set(payload, PACKED);
  const isValid = kernel.decodeBlock(payload.length, length);
  expect(guardsAreWhole()).toBe(true);
  return isValid ? bytes.slice(PLAIN, PLAIN + length) : undefined;
}

function decodeByReference(payload, length) {
  try {
    return decodeArithmetic(payload, length);
  } catch {
    return undefined;
  }
}

function checkBothDecoders(content) {
  const payload = encode(content);
  expect(decode(payload, content.length)).toEqual(content);
  expect(decodeArithmetic(payload, content.length)).toEqual(content);
  return payload;
}

test('every short message over three bytes', () => {
  // The encoder gives up on what does not shrink, so a run follows each.
  for (const message of everyMessage(3, 6)) {
    checkBothDecoders(
      Uint8Array.of(...message.map((symbol) => [0, 0x80, 0xff][symbol]), ...Array(40).fill(0)),
    );
  }
});

test('longer blocks, and the most surprising bytes', () => {
  checkBothDecoders(prose(20_000));
  checkBothDecoders(skewed(20_000));
  checkBothDecoders(generate(60_000, (at) => (at % 20_000 === 19_999 ? 0 : 255)));
  checkBothDecoders(generate(60_000, (at) => (at % 20_000 === 19_999 ? 255 : 0)));
});

test.each([1, 2, 50, 400])('a carry runs through %i digits', (count) => {
  // Just above a round number, whose interval starts below that number until the very end.
  const digits = Buffer.concat([noise(4, count), Buffer.alloc(4 * count), noise(400)]);
  const decoder = new RangeDecoder(digits);
  const source = modelledBytes(decoder);
  const content = [];
  const extendTo = (read) => {
    while (decoder.read < read) content.push(source.next().value);
    return checkBothDecoders(Uint8Array.from(content));
  };
  if (count > 2)
    expect(extendTo(count).subarray(4, 4 * count - 12)).toEqual(Buffer.alloc(4 * count - 16, 255));
  expect(extendTo(count + 90).subarray(0, 4 * count + 8)).toEqual(digits.subarray(0, 4 * count + 8));
});

test('on noise the encoder gives up inside its buffer', () => {
  for (const length of [1, 2, 5, 100, BLOCK]) {
    const size = encode(noise(length)).length;
    expect(size).toBeGreaterThanOrEqual(length);
    expect(size).toBeLessThanOrEqual(length + kernel.PACKED_SIZE - BLOCK);
  }
});

test('it accepts just the payloads that the reference decoder does', () => {
  const random = seededRandom(7);
  let accepted = 0;
  for (let trial = 0; trial < 2000 * FUZZ; trial++) {
    const content = skewed(30 + random(30), trial, 4);
    const valid = encode(content);
    const payload = Buffer.concat([valid, Buffer.alloc(8)]).subarray(
      0,
      valid.length + (trial % 3 ? 0 : random(17) - 8),
    );
    if (trial % 3) payload[random(payload.length)] ^= 1 << random(8);
    const decoded = decode(payload, content.length);
    expect(decoded).toEqual(decodeByReference(payload, content.length));
    if (decoded) accepted++;
  }
  expect(accepted).toBeGreaterThan(20);
}, 0);

test('digits that begin outside the interval are refused at any length', () => {
  for (let size = 8; size <= 24; size += 4) {
    for (const fill of [0, 1, 255]) {
      const payload = Buffer.alloc(size, fill).fill(255, 0, 8);
      for (let length = 1; length < 200; length++) expect(decode(payload, length)).toBeUndefined();
    }
  }
});

test('hostile payloads that claim a whole block stay inside the buffers', () => {
  for (const size of [0, 3, 4, 4096, BLOCK - 4, BLOCK - 1]) {
    for (const payload of [Buffer.alloc(size), Buffer.alloc(size, 255), noise(size)]) {
      expect(decode(payload, BLOCK)).toBeUndefined();
    }
  }
});
