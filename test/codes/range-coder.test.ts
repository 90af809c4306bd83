import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrequencyTable, RangeDecoder, RangeEncoder, rangeSteps } from '../../src/codes/index.ts';
import { outcome, refusal } from '../support/codec.ts';
import { everyMessage } from '../support/messages.ts';
import { noise, seededRandom } from '../support/random.ts';

const MOST = Number.MAX_SAFE_INTEGER;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const information = (shares) => sum(shares.map(([start, end, total]) => Math.log2(total / (end - start))));

function encode(message, weights) {
  const encoder = new RangeEncoder();
  for (const symbol of message) encoder.encode(symbol, weights);
  return encoder.finish();
}

function decode(bytes, length, weights) {
  const decoder = new RangeDecoder(bytes);
  return Array.from({ length }, () => decoder.decode(weights));
}

/** The manual's rules on whole numbers of any size, which need no window and no carry. */
function encodeByReference(shares) {
  let [low, width, size] = [0n, 2n ** 128n, 16];
  for (const [start, end, total] of shares.map((share) => share.map(BigInt))) {
    const unit = width / total;
    low += unit * start;
    width = end === total ? width - unit * start : unit * (end - start);
    while (width < 2n ** 120n) [low, width, size] = [low * 256n, width * 256n, size + 1];
  }
  for (let length = size - 16; ; length++) {
    const spread = 256n ** BigInt(size - length);
    const digits = (low + spread - 1n) / spread;
    if ((digits + 1n) * spread <= low + width)
      return length ? digits.toString(16).padStart(2 * length, '0') : '';
  }
}

/** Codes shares both ways, within the size that the manual promises. */
function checkShares(shares) {
  const encoder = new RangeEncoder();
  for (const share of shares) encoder.encodeShare(...share);
  const bytes = encoder.finish();
  expect(bytes.length).toBeLessThan(information(shares) / 8 + 2);
  const decoder = new RangeDecoder(bytes);
  const allFound = shares.every(([start, end, total]) => {
    const count = decoder.peek(total);
    decoder.decodeShare(start, end, total);
    return start <= count && count < end;
  });
  expect(allFound).toBe(true);
  return bytes;
}

const sharesOf = (message, counts) =>
  message.map((symbol) => [sum(counts.slice(0, symbol)), sum(counts.slice(0, symbol + 1)), sum(counts)]);

test.each([
  [[7], 5],
  [[1, 1], 10],
  [[1, 99], 10],
  [[MOST - 1, 1], 8],
  [[1, 1, 1], 7],
  [[1, 2 ** 52, 1], 6],
  [[5, 1, 3, 2], 5],
])('every message over the weights %j, of up to %i symbols', (weights, longest) => {
  for (const message of everyMessage(weights.length, longest)) {
    const shares = sharesOf(message, weights);
    const bytes = encode(message, weights);
    expect(hex(bytes)).toBe(encodeByReference(shares));
    expect(bytes.length).toBeLessThan(information(shares) / 8 + 2);
    expect(decode(bytes, message.length, weights)).toEqual(message);
    expect(decode(Uint8Array.of(...bytes, 255, 255, 255), message.length, weights)).toEqual(message);
  }
});

test('shares of any total, changing for each symbol', () => {
  const share = fc
    .integer({ min: 1, max: 53 })
    .chain((bits) => fc.tuple(...Array(3).fill(fc.bigInt(0n, 2n ** BigInt(bits) - 2n).map(Number))))
    .map((cuts) => cuts.sort((a, b) => a - b))
    .map(([start, last, top]) => [start, last + 1, top + 1]);
  fc.assert(
    fc.property(fc.array(share, { maxLength: 60, size: 'max' }), (shares) => {
      expect(hex(checkShares(shares))).toBe(encodeByReference(shares));
    }),
    { numRuns: 300 },
  );
});

test.each([1000, 2 ** 32 + 1, MOST])('rounding does not add up over likely symbols out of %i', (total) => {
  checkShares(
    Array.from({ length: 100_000 }, (_, at) => (at % 9973 ? [1, total - 1, total] : [0, 1, total])),
  );
});

test('a carry runs through thousands of bytes, or never comes', () => {
  // Decoding one half gives thirds that all hold it, so their interval starts just below: 7f ff ff …

  const decoder = new RangeDecoder(Buffer.concat([Buffer.of(0x80), Buffer.alloc(5000)]));
  const straddling = Array(20_000)
    .fill(3)
    .map((total) => {
      const count = decoder.peek(total);
      decoder.decodeShare(count, count + 1, total);
      return [count, count + 1, total];
    });
  const end = (count) => hex(checkShares([...straddling, [count, count + 1, 1e9]]));
  expect(end(0)).toMatch(/^7f(ff){3900}/);
  expect(end(1e9 - 1)).toMatch(/^80(00){3900}/);
});

test('weights that change as an adaptive model learns', () => {
  const random = seededRandom(3);
  const alphabet = [{}, 'x', 7, null, Number.NaN];
  const message = Array.from({ length: 5000 }, () => alphabet[random(1 + random(5))]);
  const adapt = (code) => {
    const counts = new Map(alphabet.map((symbol) => [symbol, 0.5]));
    let bits = 0;
    for (const symbol of message) {
      code(symbol, counts);
      bits += Math.log2(sum([...counts.values()]) / counts.get(symbol));
      counts.set(symbol, counts.get(symbol) + 1);
    }
    return bits;
  };
  const encoder = new RangeEncoder();
  const bits = adapt((symbol, counts) => encoder.encode(symbol, counts));
  const bytes = encoder.finish();
  expect(Math.abs(bytes.length - bits / 8)).toBeLessThan(2);
  const decoder = new RangeDecoder(bytes);
  adapt((symbol, counts) => expect(decoder.decode(counts)).toBe(symbol));
});

test.each([
  [[0.999, 0.001], 1000 * Math.log2(1 / 0.999 / 0.001)],
  [[1.5e308, 1.5e308], 2000],
  [[5e-324, 5e-324], 2000],
  [[1, 3e-16], 1000 * Math.log2(1 / 3e-16)],
  [[1e300, 1e-300], 1000 * 52],
])('weights on any scale: %j', (weights, bits) => {
  const message = Array.from({ length: 2000 }, (_, at) => at % 2);
  const bytes = encode(message, weights);
  expect(bytes.length).toBeLessThan(bits / 8 + 2);
  expect(decode(bytes, message.length, weights)).toEqual(message);
});

test('a table of a large alphabet keeps the weights that it was made from', () => {
  const random = seededRandom(5);
  const weights = Array.from({ length: 100_000 }, () => random(4));
  const message = Array.from({ length: 5000 }, () => random(weights.length)).filter((at) => weights[at] > 0);
  const table = new FrequencyTable(weights);
  expect(Object.values(table.shareOf(message[0]))).toEqual(sharesOf([message[0]], weights)[0]);
  const bytes = encode(message, table);
  weights.fill(1);
  expect(decode(bytes, message.length, table)).toEqual(message);
});

test('bytes cut short give true symbols and then TRUNCATED', () => {
  const weights = [5, 1, 3, 2];
  const message = [...noise(200)].map((byte) => byte % 4);
  const bytes = encode(message, weights);
  for (let length = 0; length < bytes.length; length++) {
    const decoder = new RangeDecoder(bytes.subarray(0, length));
    const seen = [];
    const error = refusal(() => message.map(() => seen.push(decoder.decode(weights))));
    expect(error).toMatchObject({ code: 'TRUNCATED', offset: length });
    expect(seen).toEqual(message.slice(0, seen.length));
  }
});

test('any bytes decode to something, and run out', () => {
  expect(decode(Buffer.alloc(40, 255), 100, [1, 1, 1])).toEqual(Array(100).fill(2));
  expect(outcome(() => decode(noise(40), 300, [1, 1, 1])).code).toBe('TRUNCATED');
});

test('a refused call leaves the coder as it was', () => {
  const weights = { a: 2, b: 1 };
  const encoder = new RangeEncoder();
  encoder.encode('b', weights);
  expect(() => encoder.encode('c', weights)).toThrow(/"c" must have a weight/);
  encoder.encode('a', weights);
  const decoder = new RangeDecoder(encoder.finish());
  expect(() => decoder.decodeShare(0, 2, 3)).toThrow(/peek\(3\) gives, 2/);
  expect(refusal(() => decoder.decode(Array(1000).fill(1))).code).toBe('TRUNCATED');
  expect([decoder.decode(weights), decoder.decode(weights)]).toEqual(['b', 'a']);
  expect(() => encoder.encode('a', weights)).toThrow(/is finished/);
  expect(() => encoder.finish()).toThrow(/is finished/);
});

test.each([
  [() => new RangeEncoder().encode(0, [0, 1]), RangeError, /symbol 0 must have a weight above 0/],
  [() => new RangeEncoder().encode(0, [0]), RangeError, /some symbol a weight/],
  [() => new RangeEncoder().encode(0, [1, -1]), RangeError, /weight of 1/],
  [() => new RangeEncoder().encode(0), TypeError, /weights must be/],
  [() => new RangeEncoder().encodeShare(1, 1, 2), RangeError, /end must be/],
  [() => new RangeEncoder().encodeShare(0, 3, 2), RangeError, /end must be/],
  [() => new RangeEncoder().encodeShare(0.5, 1, 2), RangeError, /start must be/],
  [() => new RangeEncoder().encodeShare(0, 1, 2 ** 53), RangeError, /total must be below 2\^53/],
  [() => new RangeDecoder('abc'), TypeError, /bytes must be/],
  [() => new RangeDecoder(noise(1)).peek(0), RangeError, /total must be/],
  [() => new FrequencyTable([1, 1]).symbolAt(2), RangeError, /count must be/],
  [() => rangeSteps('a'.repeat(4097), { a: 1 }), RangeError, /at most 4096/],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test('steps of a message that can be followed by hand', () => {
  const { steps, bytes } = rangeSteps('bac', { a: 2, b: 1, c: 1 });
  expect(hex(bytes)).toBe('98');
  const columns = [
    'symbol',
    'start',
    'end',
    'total',
    'low',
    'high',
    'position',
    'information',
    'settledBits',
  ];
  expect(steps.map((step) => columns.map((name) => step[name]))).toEqual([
    ['b', 2, 3, 4, 1 / 2, 3 / 4, 19 / 32, 2, 2],
    ['a', 0, 2, 4, 1 / 2, 5 / 8, 3 / 8, 3, 3],
    ['c', 3, 4, 4, 19 / 32, 5 / 8, 3 / 4, 5, 5],
  ]);
});

test('steps stay true far beyond the precision of a double', () => {
  const message = [...noise(1000)].map((byte) => byte % 3);
  const weightsAt = (index) => [1 + index, 50, 700];
  const { steps, bytes } = rangeSteps(message, weightsAt);
  expect(hex(bytes)).toBe(
    encodeByReference(message.flatMap((symbol, at) => sharesOf([symbol], weightsAt(at)))),
  );
  steps.slice(0, -1).forEach(({ start, end, total, position, settledBits, information }, at) => {
    expect(steps[at + 1].position).toBeCloseTo((position * total - start) / (end - start), 9);
    expect(settledBits).toBeLessThanOrEqual(Math.min(information, steps[at + 1].settledBits));
    expect(settledBits).toBeGreaterThan(information - 20);
  });
  expect(steps.at(-1).low).toBeCloseTo(Buffer.from(bytes).readUIntBE(0, 6) / 2 ** 48, 12);
});
