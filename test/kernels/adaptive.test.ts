import assert from 'node:assert';
import { expect, test } from 'vitest';
import { lazyKernel } from '../../src/core/kernels/kernel.ts';
import instantiate from '../../src/generated/adaptive.ts';
import { greedyCost } from '../codes/reference.ts';
import { ReferenceTree } from '../huf/reference-adaptive.ts';
import { Reader } from '../huf/reference-decoder.ts';
import { FUZZ, flipBit } from '../support/codec.ts';
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

const { exports: kernel, bytes } = lazyKernel(instantiate)();
const { PLAIN, PACKED, GUARD_SIZE: GUARD, LEAF, ROOT } = kernel;
const [BLOCK, RESCALE_AT, UNSEEN] = [1 << 20, 32_768, 256];
const weights = new Uint16Array(bytes.buffer, kernel.WEIGHTS + ROOT, 513);
const contents = new Uint16Array(bytes.buffer, kernel.CONTENTS + ROOT, 513);
const tree = bytes.subarray(kernel.TREE, kernel.TREE + kernel.TREE_SIZE);

const guards = [PLAIN - GUARD, PLAIN + kernel.PLAIN_SIZE, PACKED - GUARD, PACKED + kernel.PACKED_SIZE].map(
  (at) => bytes.subarray(at, at + GUARD).fill(0xa5),
);
const guardsAreWhole = () => guards.every((guard) => guard.every((byte) => byte === 0xa5));

function encode(content) {
  bytes.set(content, PLAIN);
  return bytes.slice(PACKED, PACKED + kernel.encodeBlock(content.length));
}

function decode(payload, length) {
  bytes.set(payload, PACKED);
  return kernel.decodeBlock(payload.length, length) === 0 ? bytes.slice(PLAIN, PLAIN + length) : undefined;
}

function learn(content) {
  bytes.set(content, PLAIN);
  kernel.learnBlock(content.length);
}

/** Far quicker than `expect`, which matters at every node after every byte. */
function demand(condition, rule) {
  if (!condition) throw new Error(`The tree breaks a rule: ${rule}`);
}

/** Asserts the sibling property, and that the leaves weigh `counts`. Returns the tree's cost and depth. */
function inspectTree(counts) {
  const size = 2 * counts.size - 1;
  const depths = [0];
  let [cost, leaves] = [0, 0];
  for (let at = 0; at < size; at++) {
    demand(at === 0 || weights[at] <= weights[at - 1], 'weights never rise');
    if (contents[at] >= LEAF) {
      demand(weights[at] === counts.get(contents[at] - LEAF), 'a leaf weighs its count');
      cost += weights[at] * depths[at];
      leaves++;
      continue;
    }
    const child = (contents[at] - ROOT) / 2;
    demand(child > at && child % 2 === 1 && child + 1 < size && !depths[child], 'siblings are neighbours');
    demand(weights[at] === weights[child] + weights[child + 1], 'a parent weighs the sum');
    depths[child] = depths[child + 1] = depths[at] + 1;
  }
  demand(leaves === counts.size && contents[size - 1] === LEAF + UNSEEN, 'the zero node is last');
  return { cost, depth: Math.max(...depths) };
}

/** Fibonacci counts, heaviest first: the deepest tree there can be. Then new bytes, at its very bottom. */
function deepest() {
  const counts = [1, 1];
  while (counts.length < 21) counts.push(counts.at(-1) + counts.at(-2));
  const runs = counts.map((count, byte) => Buffer.alloc(count, byte)).reverse();
  return Buffer.concat([...runs, generate(235, (index) => 255 - index), skewed(5000, 1, 21)]);
}

const shapes = [
  ['prose', prose(70_000)],
  ['noise', noise(34_000)],
  ['bytes in turn, all tied', generate(34_000, (index) => index % 256)],
  ['one byte', new Uint8Array(70_000)],
  ['a drifting alphabet', generate(100_000, (index) => (index >> 12) + (index % 3))],
  ['Fibonacci counts', deepest()],
];

test.each(shapes)('%s: every update leaves a Huffman tree of the counts', (_name, content) => {
  kernel.resetTree();
  const counts = new Map([[UNSEEN, 0]]);
  let [total, rescales] = [0, 0];
  content.forEach((byte, at) => {
    encode([byte]);
    counts.set(byte, (counts.get(byte) ?? 0) + 1);
    const isRescaled = ++total === RESCALE_AT;
    if (isRescaled) {
      for (const [symbol, count] of counts) counts.set(symbol, Math.ceil(count / 2));
      total = [...counts.values()].reduce((sum, count) => sum + count);
      rescales++;
    }
    const { cost } = inspectTree(counts);
    if (at < 300 || at % 499 === 0 || isRescaled) expect(cost).toBe(greedyCost([...counts.values()]));
  });
  expect(rescales).toBeGreaterThan(0);
});

test.each(shapes)('%s: encoding, decoding and learning end in the same tree', (_name, content) => {
  kernel.resetTree();
  const payload = encode(content);
  const encoded = tree.slice();
  kernel.resetTree();
  expect(decode(payload, content.length)).toEqual(content);
  expect(tree).toEqual(encoded);
  kernel.resetTree();
  learn(content);
  expect(tree).toEqual(encoded);
  expect(new ReferenceTree().decode(new Reader(payload), content.length)).toEqual(content);
});

test('Fibonacci counts make a tree as deep as it has bytes', () => {
  const content = deepest().subarray(0, 28_656);
  const counts = new Map([[UNSEEN, 0]]);
  for (const byte of content) counts.set(byte, (counts.get(byte) ?? 0) + 1);
  kernel.resetTree();
  learn(content);
  expect(inspectTree(counts).depth).toBe(21);
});

function decodeByReference(payload, length) {
  try {
    return new ReferenceTree().decode(new Reader(payload), length);
  } catch (error) {
    if (!(error instanceof assert.AssertionError)) throw error;
    return undefined;
  }
}

test('a damaged payload is taken or refused just as by the reference', () => {
  const random = seededRandom(3);
  const verdicts = new Set();
  for (let round = 0; round < 3000 * FUZZ; round++) {
    const content = skewed(1 + random(200), round, 1 + random(256));
    kernel.resetTree();
    const valid = encode(content);
    const payload = [
      () => flipBit(valid, random(8 * valid.length)),
      () => valid.subarray(0, random(valid.length)),
      () => Uint8Array.of(...valid, random(2)),
      () => noise(random(40), round),
    ][random(4)]();
    const length = Math.max(1, content.length + random(3) - 1);
    kernel.resetTree();
    const result = decode(payload, length);
    expect(result).toEqual(decodeByReference(payload, length));
    verdicts.add(result === undefined);
  }
  expect(verdicts.size).toBe(2);
  expect(guardsAreWhole()).toBe(true);
});

test.each([0, 0x55, 0xff, 'noise'])(
  'a full block read from an endless %s stays within its buffers',
  (fill) => {
    for (const history of [deepest(), generate(256, (index) => index)]) {
      kernel.resetTree();
      learn(history);
      const size = kernel.PACKED_SIZE;
      bytes.set(fill === 'noise' ? noise(size) : new Uint8Array(size).fill(fill), PACKED);
      expect(kernel.decodeBlock(1, BLOCK)).not.toBe(0);
      expect(guardsAreWhole()).toBe(true);
    }
  },
);
