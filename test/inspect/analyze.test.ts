import { expect, test } from 'vitest';
import { EntropyTally } from '../../src/inspect/analyze/entropy.ts';
import { QuadCounts } from '../../src/inspect/analyze/quads.ts';
import { Analyzer, analyze } from '../../src/inspect/index.ts';
import { chunked, generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

/** The definition: the mean surprise of each byte that has `order` bytes before it. */
function reference(bytes, order) {
  const text = Buffer.from(bytes).toString('latin1');
  const [contexts, sequences] = [new Map(), new Map()];
  const add = (map, key) => map.set(key, (map.get(key) ?? 0) + 1);
  for (let at = order; at < text.length; at++) {
    add(contexts, text.slice(at - order, at));
    add(sequences, text.slice(at - order, at + 1));
  }
  const samples = Math.max(0, text.length - order);
  let entropy = 0;
  for (const [key, count] of sequences)
    entropy -= (count / samples) * Math.log2(count / contexts.get(key.slice(0, -1)));
  return {
    entropy,
    evidence: { samples, contexts: contexts.size, sequences: sequences.size, estimated: false },
  };
}

const flags = (data) => analyze(data).orders.map(({ sparse }) => sparse);

test.each([
  ...[0, 1, 2, 3, 4, 5].map((length) => [`${length} bytes`, skewed(length, length, 9)]),
  ['prose', prose(50_000)],
  ['noise', noise(30_000)],
  ['extreme bytes', noise(5000).map((byte) => [0, 0x7f, 0x80, 0xff][byte & 3])],
  ['counts past 16 bits', noise(200_000).map((byte) => (byte < 8 ? byte : 255))],
])('matches a plain reference on %s', (_name, bytes) => {
  const { entropy, orders, counts, length } = analyze(bytes);
  const expected = Array(256).fill(0);
  for (const byte of bytes) expected[byte]++;
  expect([length, counts]).toEqual([bytes.length, expected]);
  for (const order of [0, 1, 2, 3]) {
    const plain = reference(bytes, order);
    expect(entropy[order]).toBeCloseTo(plain.entropy, 9);
    expect(orders[order]).toMatchObject(plain.evidence);
  }
});

test.each([1, 2, 3])(
  'a source that repeats the bit %i back, 9 times in 10, shows from that order on',
  (lag) => {
    const random = seededRandom(lag);
    const bytes = new Uint8Array(400_000);
    for (let at = lag; at < bytes.length; at++) bytes[at] = bytes[at - lag] ^ Number(random(10) === 0);
    const flipEntropy = -0.1 * Math.log2(0.1) - 0.9 * Math.log2(0.9);
    const { entropy } = analyze(bytes);
    for (const order of [0, 1, 2, 3]) expect(entropy[order]).toBeCloseTo(order < lag ? 1 : flipEntropy, 2);
    expect(flags(bytes)).toEqual([false, false, false, false]);
  },
);

test('warns where the samples are too few', () => {
  expect(flags('hello')).toEqual([true, true, true, true]);
  expect(flags(noise(20_000))).toEqual([false, true, true, true]);
  expect(flags(noise(1_000_000))).toEqual([false, false, true, true]);
  expect(flags(Buffer.concat([new Uint8Array(500_000), noise(10_000)]))[3]).toBe(true);
});

test("gives the textbook sizes for Fano's counterexample", () => {
  const text = Object.entries({ A: 15, B: 7, C: 6, D: 6, E: 5 }).map(([letter, count]) =>
    letter.repeat(count),
  );
  const { sizes } = analyze(text.join(''));
  expect([sizes.fixedLength.bits, sizes.shannonFano.bits]).toEqual([117, 89]);
  expect(sizes.huffman).toEqual({ bits: 87, bytes: 11, bitsPerByte: 87 / 39 });
});

test('neither chunking nor looking midway changes the result', () => {
  const bytes = prose(20_000);
  const analyzer = new Analyzer();
  for (const chunk of chunked(bytes, [1, 0, 1, 2, 4000])) analyzer.push(chunk).result();
  expect(analyzer.result()).toEqual(analyze(bytes));
  expect(new Analyzer().push('a\ud83d').push('\ude00').result()).toEqual(analyze('a😀'));
});

test('a full table samples the whole input, not its start', () => {
  // Noise fills the table and looks free. The second half costs 1 bit a byte.
  const random = seededRandom(1);
  const bytes = Buffer.concat([noise(500_000), generate(500_000, () => random(2))]);
  const quads = new QuadCounts(13);
  for (let at = 0; at + 4 <= bytes.length; at++) quads.add(bytes.readInt32BE(at));
  const tally = new EntropyTally();
  quads.tallyInto(tally);
  expect(tally.entropy).toBeCloseTo(0.5, 1);
  expect(tally.evidence(true).sequences).toBeLessThan(2 ** 13);
});

test('says when order 3 is an estimate, and keeps the others exact', () => {
  const { orders } = analyze(noise(3_300_000));
  expect(orders.map(({ estimated }) => estimated)).toEqual([false, false, false, true]);
  expect(orders[2].samples).toBe(3_299_998);
  expect(orders[3].samples / 3_300_000).toBeCloseTo(0.5, 2);
});

test('names a wrong argument', () => {
  expect(() => analyze(5)).toThrow(/^data must be/);
  expect(() => new Analyzer().push(null)).toThrow(/^chunk must be/);
});
