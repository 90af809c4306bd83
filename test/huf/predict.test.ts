import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startKernel } from '../../src/core/kernels/kernel.ts';
import { predict } from '../../src/formats/huf/methods/predict.ts';
import instantiate from '../../src/generated/predict.ts';
import { compress, decompress } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';
import { cells, join, machineCode, records, table } from './predict-samples.ts';
import { referenceMembers } from './reference-decoder.ts';
import { decodePredict, readPreamble } from './reference-predict.ts';

/** For results that hold for these very bytes, and not for those of another seed. */
const testDefaultData = test.skipIf(process.env.HUFFKIT_SEED);

const pack = (content) => compress(content, { method: 'predict' });
const encode = (content) => predict.encode(content).slice();
const runsOf = (content) => readPreamble(encode(content), content.length).runs;
const repeat = (bytes, length) => generate(length, (at) => bytes[at % bytes.length]);
const freshKernel = () => startKernel(instantiate).exports;

function encodeAtScale(content, scale) {
  const kernel = freshKernel();
  kernel.layOut(content.length, scale);
  const memory = new Uint8Array(kernel.memory.buffer);
  memory.set(content, kernel.plain());
  kernel.beginEncoding(content.length);
  kernel.encodeSome(0, content.length, content.length);
  return memory.slice(kernel.packed(), kernel.packed() + kernel.endEncoding());
}

function packedSize(content) {
  const file = pack(content);
  expect(Buffer.compare(decompress(file), content)).toBe(0);
  return file.length;
}

/** Lines of all lengths, with every kind of byte that the text contexts tell apart. */
function lines(count) {
  const random = seededRandom(count);
  const line = (i) => `${i},Zoë @[${random(1000)}]\`{AZaz09/:${'-'.repeat(i % 20 ? random(9) : 300)}\n`;
  return new TextEncoder().encode(Array.from({ length: count }, (_, i) => (i % 7 ? line(i) : '\n')).join(''));
}

/** Each byte value as often as `counts` says, shuffled. */
function withCounts(counts) {
  const random = seededRandom(counts.length);
  const bytes = join(...counts.map((count, value) => Buffer.alloc(count, value)));
  for (let at = bytes.length - 1; at > 0; at--) {
    const other = random(at + 1);
    [bytes[at], bytes[other]] = [bytes[other], bytes[at]];
  }
  return bytes;
}

function fibonacci(count) {
  const numbers = [1, 1];
  while (numbers.length < count) numbers.push(numbers.at(-1) + numbers.at(-2));
  return numbers;
}

/** A payload of the least scale, whose digits give these `[answer, probability]` pairs and go on. */
function payloadOf(answers, model = 0) {
  let [low, width, digits] = [0n, 2n ** 64n - 1n, 2];
  for (const [answer, probability] of answers) {
    const split = (width >> 16n) * BigInt(probability);
    [low, width] = answer ? [low, split] : [low + split, width - split];
    if (width < 2n ** 32n) [low, width, digits] = [low << 32n, width << 32n, digits + 1];
  }
  const hex = (low + width / 2n).toString(16).padStart(8 * digits, '0');
  return join(Uint8Array.of(12, model, 0), Buffer.from(hex, 'hex').swap32(), noise(400));
}

const evenly = (digits) => [...digits].map((digit) => [+digit, 32768]);
const payloadWithTree = (used, shape) => payloadOf(treeAnswers(used, shape));

/** The byte values below `used` occur, and `shape` is the tree in preorder. */
function treeAnswers(used, shape) {
  const occurrences = Array.from(
    { length: 256 },
    (_, value) => value < used === (value > 0 && value <= used),
  );
  return [...occurrences.map((same) => [same, 57344]), ...evenly(shape)];
}

describe('the format page is enough to decode', () => {
  const damaged = (bytes) => bytes.map((byte, at) => (at % 97 === 0 || at % 1000 > 985 ? byte ^ 1 : byte));
  test.each([
    ['prose', prose(3000)],
    ['lines', lines(70)],
    ['long repeats, with changes', damaged(repeat(prose(300), 4000))],
    ['every byte value', join(generate(256, Number), skewed(1500))],
    ['a deep tree', withCounts(fibonacci(17))],
    ['one odd byte in a run', generate(9000, (at) => (at === 8000 ? 66 : 65))],
    ['records of bytes', records(1500, 23, 1)],
    ['records of pairs', records(1500, 30, 2)],
    ['records of triples', records(1500, 39, 3)],
    ['long records of quadruples', records(4300, 260, 4)],
    ['cells', cells(1500)],
    ['32-bit code', machineCode(3300, 32, 12)],
    ['64-bit code', machineCode(3300, 64, 12)],
  ])('%s', (_, content) => {
    expect(decodePredict(encode(content), content.length)).toEqual(content);
  });

  test('with tables so small that contexts collide', () => {
    const content = prose(5000);
    const payload = encodeAtScale(content, 12);
    expect(payload.length).toBeGreaterThan(encode(content).length);
    expect(decodePredict(payload, content.length)).toEqual(content);
    expect(predict.decode(payload, content.length)).toEqual(content);
  });
});

test.each([
  ['text', [0]],
  ['picture', [30 * 4 + 1]],
  ['data', [1]],
  ['table', [49152 + 270]],
  ['code32', [2]],
  ['code64', [3]],
  ['mixed', [3, 0, 2, 1]],
])('the encoder writes the stored file of %s', (name, models) => {
  const file = readFileSync(new URL(`stored/v1-predict-${name}.huf`, import.meta.url));
  const content = decompress(file);
  expect(runsOf(content).map(({ number }) => number)).toEqual(models);
  expect(pack(content)).toEqual(file);
});

// The stored files are too short to reach the full tables or the slowest rates of learning.
testDefaultData('the model at its largest scale never changes', () => {
  const payload = encodeAtScale(join(prose(100_000), lines(1000)), 25);
  expect(createHash('sha256').update(payload).digest('hex')).toBe(
    '3a61964d410a00bb0559443c4abba1b3098088f10b3294a73a99de2434d570f5',
  );
});

testDefaultData('nor do those of data and code', () => {
  const content = join(
    cells(70_000),
    machineCode(60_000, 64, 12),
    table(40_000, 90),
    machineCode(30_000, 32, 12),
  );
  expect(createHash('sha256').update(encodeAtScale(content, 25)).digest('hex')).toBe(
    'c31730f09652b2255b4624a5e74fd5ec5454486c93364e14b80597786d90f303',
  );
});

test('the bytes do not depend on what ran before', () => {
  const contents = [prose(300), lines(900), records(600, 12, 2), records(40_000, 300, 3), skewed(9000)];
  contents.push(join(machineCode(5120, 64), cells(3000)));
  const payloads = contents.map(encode);
  const forerunners = [
    ...contents.map((content) => () => encode(content)),
    () => encode(noise(5000)),
    () => predict.decode(payloads[1].subarray(0, 203), contents[1].length),
    () => predict.decode(payloadWithTree(256, '1'.repeat(40)), 1000),
  ];
  for (const runBefore of forerunners) {
    contents.forEach((content, i) => {
      runBefore();
      expect(Buffer.compare(encode(content), payloads[i])).toBe(0);
      runBefore();
      expect(Buffer.compare(predict.decode(payloads[i], content.length), content)).toBe(0);
    });
  }
});

describe('memory', () => {
  function memoryFor(length) {
    const kernel = freshKernel();
    expect(kernel.layOut(length, kernel.scaleFor(length))).toBeTruthy();
    return kernel.memory.buffer.byteLength;
  }

  test('1 KB takes less than 1 MB', () => {
    expect(memoryFor(1024)).toBeLessThan(1e6);
  });

  test('a full block takes what the format page states, beside its content and its payload', () => {
    const page = readFileSync(new URL('../../docs/formats/predict.md', import.meta.url), 'utf8');
    const stated = Number(page.match(/at 25 is (\d+) MB/)[1]);
    expect(Math.round((memoryFor(predict.blockSize) - 2 * predict.blockSize) / 1e6)).toBe(stated);
    expect(memoryFor(predict.blockSize)).toBeLessThan(256e6);
  });

  test.each([
    [100, 13],
    [512, 13],
    [513, 14],
    [2 ** 21, 25],
    [2 ** 23, 26],
    [2 ** 23, 255],
  ])('a block of %i bytes may not ask for scale %i', (length, scale) => {
    const payload = encode(prose(100)).with(0, scale);
    expect(predict.decode(payload, length)).toEqual({ fault: expect.stringContaining('more memory') });
  });
});

describe('extreme content', () => {
  test('noise is stored raw', () => {
    const [{ blocks }] = referenceMembers(pack(noise(20_000)));
    expect(blocks.map(({ kind }) => kind)).toEqual(['a']);
  });

  test('two symbols at random take a bit each', () => {
    expect(packedSize(noise(80_000).map((byte) => (byte & 1) * 255))).toBeLessThan(10_200);
  });

  test.each([0, 50_000, 99_999])('a run with one odd byte, at %i, takes next to nothing', (odd) => {
    expect(packedSize(generate(100_000, (at) => (at === odd ? 255 : 0)))).toBeLessThan(150);
  });

  test('short content never grows by more than it does when raw', () => {
    for (let length = 0; length < 300; length++)
      expect(packedSize(skewed(length, length, 1 + (length % 5)))).toBeLessThanOrEqual(
        compress(noise(length)).length,
      );
  });

  // Unchecked, 27 Fibonacci counts would make a tree 26 deep. kernels/predict/tree/plan-tree.ts proves the 18.
  test.each([
    ['rising', fibonacci(18)],
    ['rising far', fibonacci(27)],
    ['falling far', fibonacci(27).toReversed()],
    ['falling and rising', [...fibonacci(17).toReversed(), ...fibonacci(17)]],
  ])('Fibonacci counts, %s, make a tree at most 18 deep', (_, counts) => {
    const content = join(...counts.map((count, value) => Buffer.alloc(count, value + 32)));
    const payload = encode(content);
    expect(readPreamble(payload, content.length).trees[0].height).toBeLessThanOrEqual(18);
    expect(Buffer.compare(predict.decode(payload, content.length), content)).toBe(0);
  });
});

describe('records', () => {
  testDefaultData.each([
    [23, 1],
    [30, 2],
    [300, 3],
    [1000, 4],
    [8192, 2],
  ])('a stride of %i and a width of %i are found', (stride, width) => {
    const content = records(Math.max(16 * stride, 8000), stride, width);
    expect(runsOf(content)).toMatchObject([{ stride, width }]);
  });

  test('text is not taken for records, even in lines of one length', () => {
    const content = prose(8000).map((byte, at) => (at % 40 === 39 ? 10 : byte));
    expect(runsOf(content)).toMatchObject([{ name: 'text' }]);
  });
});

describe('the choice of model', () => {
  testDefaultData('follows a mixed block, to the page', () => {
    const parts = [
      prose(20_480),
      machineCode(8192, 64),
      cells(8192),
      machineCode(8192, 32),
      records(30_720, 30, 2),
    ];
    const content = join(...parts);
    expect(runsOf(content).map(({ number, to }) => [number, to])).toEqual([
      [0, 20_480],
      [3, 28_672],
      [1, 36_864],
      [2, 45_056],
      [121, 75_776],
    ]);
    expect(packedSize(content)).toBeLessThan(1.05 * parts.reduce((sum, part) => sum + pack(part).length, 0));
  });

  test.each([
    ['noise', noise(20_000).map((byte) => byte & 0xef)],
    ['a sound whose samples are common opcodes', noise(20_000).map((byte) => 0x83 + (byte % 11))],
    ['Chinese', Buffer.from('请读设计说明，若见英语词请译。'.repeat(400))],
  ])('does not take %s for code', (_, content) => {
    expect(runsOf(content).map(({ name }) => name)).not.toContain('code');
  });
});

describe('addresses in code', () => {
  test('make calls of one function cheap, wherever they are', () => {
    const random = seededRandom(1);
    const calls = Buffer.alloc(20_000, Uint8Array.of(0xe8, 0, 0, 0, 0));
    for (let at = 0; at < calls.length; at += 5) calls.writeInt32LE(99_991 * random(4) - at, at + 1);
    // Two bits a call, and the trees.
    expect(packedSize(calls)).toBeLessThan(1400);
  });

  test.each([0, 1, 2, 3, 4, 5])('come back when the block ends %i bytes into a call', (cut) => {
    const calls = Buffer.alloc(4000 + cut, Uint8Array.of(0xe8, 0x90, 0x91, 0x92, 0x93));
    // To the block's start, to the next instruction, and as far as can be.
    for (const [i, distance] of [-5, 0, 2 ** 31 - 1, -(2 ** 31)].entries())
      calls.writeInt32LE(distance, 5 * i + 1);
    expect(runsOf(calls)).toMatchObject([{ name: 'code' }]);
    expect(Buffer.compare(decompress(pack(calls)), calls)).toBe(0);
  });
});

describe('a hostile payload', () => {
  const invalid = { fault: expect.stringContaining('not valid') };
  const comb = (depth) => `${'10'.repeat(depth)}0`;

  test.each([0, 11])('with scale %i is refused', (scale) => {
    const payload = encode(prose(500)).with(0, scale);
    expect(predict.decode(payload, 500)).toEqual({ fault: expect.stringContaining('no valid size') });
  });

  const unknownModels = [5, 19, 8193 * 4, 49151, 49152, 49152 + 4, 49152 + 8193, 65535];

  test.each(unknownModels)('with %i for its model is refused', (field) => {
    const payload = encode(prose(500));
    payload.set([field & 255, field >> 8], 1);
    expect(predict.decode(payload, 500)).toEqual(invalid);
    expect(() => decodePredict(payload, 500)).toThrow();
  });

  test.each([4, ...unknownModels])('with %i for the model of a page is refused', (model) => {
    const number = evenly(`1${model.toString(2).padStart(16, '0')}`);
    const payload = payloadOf([[0, 1024], [1, 1024], ...number, ...treeAnswers(2, '100')], 4);
    expect(predict.decode(payload, 2000)).toEqual(invalid);
    expect(() => readPreamble(payload, 2000)).toThrow();
  });

  test('of code, whose last tree has too few leaves, is refused', () => {
    const withLast = (used) =>
      payloadOf(
        [2, 2, 2, 2, 2, 2, 2, used].flatMap((count) => treeAnswers(count, '100')),
        3,
      );
    expect(predict.decode(withLast(2), 1000)).toEqual({ fault: expect.stringContaining('do not end') });
    expect(predict.decode(withLast(3), 1000)).toEqual(invalid);
    expect(() => readPreamble(withLast(3), 1000)).toThrow();
  });

  test.each([
    ['no bytes', 0, '0'],
    ['one byte', 1, '0'],
    ['only a leaf', 2, '0'],
    ['too few leaves', 3, '100'],
    ['too many leaves', 2, '10100'],
    ['no leaves', 256, '1'.repeat(300)],
    ['a depth of 25 to the right', 26, comb(25)],
    ['a depth of 25 to the left', 26, '1'.repeat(25) + '0'.repeat(26)],
  ])('whose tree has %s is refused', (_, used, shape) => {
    const payload = payloadWithTree(used, shape);
    expect(predict.decode(payload, 1000)).toEqual(invalid);
    expect(() => readPreamble(payload, 1000)).toThrow();
  });

  test('whose tree is 24 deep is refused only for its digits', () => {
    const payload = payloadWithTree(25, comb(24));
    expect(readPreamble(payload, 1000).trees[0].height).toBe(24);
    expect(predict.decode(payload, 1000)).toEqual({ fault: expect.stringContaining('do not end') });
  });

  test('that is cut short or goes on is refused', () => {
    const payload = encode(prose(300));
    for (let size = 0; size <= payload.length + 8; size++) {
      if (size === payload.length) continue;
      const resized = generate(size, (at) => payload[at] ?? 0);
      expect(predict.decode(resized, 300)).toHaveProperty('fault');
    }
  });

  test('damaged at random gives a fault, or just what the reference decodes', {
    timeout: 60_000 * FUZZ,
  }, () => {
    const random = seededRandom(5);
    const short = [prose(400), lines(12), records(400, 12, 2), skewed(400, 1, 30), cells(400)];
    const long = [machineCode(3100, 32, 12), join(machineCode(5120, 64), cells(3000))];
    const samples = [...short, ...long].map((content) => ({
      payload: encode(content),
      length: content.length,
    }));
    const damages = [
      (payload) => flipBit(payload, random(8 * payload.length)),
      (payload) => flipBit(payload, random(24)),
      (payload) => payload.subarray(0, random(payload.length)),
      (payload) => join(payload.subarray(0, random(60)), noise(random(300), random(1e6))),
      (payload) => payload.slice().fill(255 * random(2), random(payload.length)),
    ];
    for (let round = 0; round < 3000 * FUZZ; round++) {
      const { payload, length } = samples[random(round % 10 ? short.length : samples.length)];
      const damaged = damages[random(damages.length)](payload);
      const result = predict.decode(damaged, length);
      if ('fault' in result) expect(result.fault).toMatch(/^its? /);
      else expect(result).toEqual(decodePredict(damaged, length));
    }
  });
});

test('the command writes the same bytes with -m predict, and reads them', async () => {
  const content = prose(20_000);
  const { run } = workspace();
  const packed = await run(['compress', '-m', 'predict'], content);
  expect(packed).toMatchObject({ status: 0, bytes: Buffer.from(pack(content)) });
  expect(await run(['decompress'], packed.bytes)).toMatchObject({ status: 0, bytes: Buffer.from(content) });
});

describeWithData('predict on the corpus', () => {
  test('book1 is no larger than by zpaq -m5', () => {
    expect(packedSize(readData('corpus', 'book1'))).toBeLessThanOrEqual(201_098);
  });
});
