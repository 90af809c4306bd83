// Whole files of several members and groups, damaged, through every way to read them.
import { describe, expect, test } from 'vitest';
import {
  CODED,
  PARITY,
  readBlockHeader,
  writeBlockHeader,
} from '../../src/formats/huf/format/block-header.ts';
import { methodNamed } from '../../src/formats/huf/methods/list.ts';
import {
  Compressor,
  compress,
  Decompressor,
  decompress,
  decompressRange,
  HuffkitError,
  Repairer,
  repair,
  Salvager,
  salvage,
} from '../../src/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { decompressAsync } from '../../src/node/index.ts';
import { FUZZ, flipBit, outcome, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';

const parity = 0.05;
const join = (...parts) => Buffer.concat(parts);

/** What the compressor gives for each flushed message, and for the end. */
function packets(messages, options) {
  const compressor = new Compressor(options);
  return [...messages.map((message) => join(...compressor.push(message).flush())), join(...compressor.end())];
}

describe.each(['huffman', 'adaptive'])('a %s group that lost all its parity', (method) => {
  const messages = [1, 2, 3].map((seed) => prose(900, seed));
  const groups = packets(messages, { method, parity });
  const lengths = packets(messages, { method }).map((packet) => packet.length);
  const file = join(...groups);
  const damage = (which, change) =>
    join(
      ...groups.map((group, index) => (which.includes(index) ? change(join(group), lengths[index]) : group)),
    );

  test.each([
    ['zeroed', (group, length) => group.fill(0, length)],
    [
      'hit in each block',
      (group, length) => flipBit(flipBit(group, 8 * length + 400), 8 * group.length - 99),
    ],
    [
      'made to look continued',
      (group, length) => flipBit(flipBit(group, 8 * length + 5), 8 * group.length - 99),
    ],
  ])('is restored when that was %s', (_name, change) => {
    for (const index of groups.keys()) expect(repair(damage([index], change))).toEqual(file);
  });

  test('is decoded, but not called repaired, when that was cut out', () => {
    const damaged = damage([1], (group, length) => group.subarray(0, length));
    expect(decompress(damaged)).toEqual(join(...messages));
    expect(refusal(() => repair(damaged)).message).toMatch(/parity cannot be made again/);
  });
});

test('a member is kept wherever the parity before it was cut', () => {
  for (let seed = 0; seed < 8; seed++) {
    const data = prose(900, seed);
    const file = compress(data, { parity });
    for (let length = compress(data).length; length < file.length; length++) {
      const damaged = join(file.subarray(0, length), compress('next'));
      const decoded = runChunks(new Decompressor(), chunked(damaged, [file.length, 1]));
      expect(decoded).toEqual(join(data, Buffer.from('next')));
    }
  }
});

test.each([
  ['text', 0, 'These words are not a header.'],
  ['gzip', 0, '\x1f\x8b'],
  ['a member without parity', 6, '\0'],
])('a start that was overwritten to look like %s is repaired', (_name, at, bytes) => {
  const [plain, file] = [compress('plain'), compress(prose(3000), { parity })];
  const damaged = join(file);
  damaged.write(bytes, at, 'latin1');
  expect(repair(damaged)).toEqual(file);
  expect(repair(join(plain, damaged))).toEqual(join(plain, file));
});

describe('salvage tells of a member that is gone', () => {
  const data = prose(3000);
  const [plain, file] = [compress(data), compress(data, { parity })];
  const unknownAt = (offset) => [{ offset, length: undefined }];

  test('but for its parity', () => {
    expect(salvage(join(file).fill(0, 0, plain.length)).lost).toEqual(unknownAt(0));
    expect(salvage(join(plain, join(file).fill(65, 0, plain.length), plain)).lost).toEqual(unknownAt(3000));
  });

  test.each([0, 7])('under zeros, with %i bytes of the next', (more) => {
    const damaged = join(plain, plain, plain).fill(0, plain.length, 2 * plain.length + more);
    expect(salvage(damaged)).toEqual({ data: join(data, data), lost: unknownAt(3000) });
  });
});

test.each([
  ['parity', { kind: PARITY, length: 0, payloadSize: 500_000 }],
  ['coded', { kind: CODED, offset: 0, length: 1 << 20, payloadSize: 500_000 }],
])('a flood of valid headers of large %s blocks is passed over', (_name, fields) => {
  const { bytes } = writeBlockHeader({ ...fields, method: methodNamed('arithmetic') });
  const flood = Buffer.alloc(bytes.length * 200_000, Buffer.from(bytes));
  refusal(() => decompress(flood));
  expect(salvage(join(flood, compress('after'))).data).toEqual(Buffer.from('after'));
});

test.each([0, 0x85])('a flood of members with flags %i and false parity is refused at the first', (flags) => {
  const { bytes } = writeBlockHeader({
    kind: PARITY,
    method: methodNamed('huffman'),
    length: 0,
    payloadSize: 0,
  });
  const header = Buffer.from(compress('', { parity: flags && parity }).subarray(0, 7));
  const endMark = compress('', { parity: flags && parity }).subarray(7, 15);
  const member = join(header, Buffer.from(bytes), Buffer.alloc(4), endMark);
  const flood = Buffer.alloc(member.length * 50_000, member);
  for (const read of [decompress, repair]) expect(refusal(() => read(flood)).offset).toBe(7);
});

test('any m shards and parity blocks of a group may be overwritten', () => {
  const random = seededRandom(5);
  for (let trial = 0; trial < 300 * FUZZ; trial++) {
    const method = ['huffman', 'adaptive'][random(2)];
    const messages = Array.from({ length: 1 + random(3) }, () => prose(1 + random(3000), random(20)));
    const groups = packets(messages, { method, parity: (1 + random(1 + random(100))) / 100 });
    const index = random(groups.length);
    const length = packets(messages, { method })[index].length;
    const group = join(groups[index]);
    const { headerSize, size } = readBlockHeader(group.subarray(length));
    const shardSize = group.readUint32LE(length + headerSize + 4);
    const shards = [...chunked(group.subarray(0, length), [shardSize])];
    const blocks = [...chunked(group.subarray(length), [size])];
    const targets = random(4) ? [...shards, ...blocks] : [...blocks];
    for (const _ of blocks) {
      const [target] = targets.splice(random(targets.length), 1);
      if (random(2)) target[random(Math.min(target.length, 9))] ^= 1 << random(8);
      else target.set(random(2) ? noise(target.length, trial) : new Uint8Array(target.length));
    }
    const repaired = outcome(() => repair(join(...groups.with(index, group))));
    expect(repaired, `trial ${trial}`).toEqual(join(...groups));
  }
}, 0);

function randomMember(random) {
  const method = ['huffman', 'adaptive', 'arithmetic'][random(3)];
  const messages = Array.from({ length: 1 + random(4) }, () =>
    (random(4) ? prose : noise)(1 + random(1 + random(4000)), random(20)),
  );
  const parts = packets(messages, { method, parity: random(3) && (1 + random(40)) / 100 });
  return { content: join(...messages), bytes: join(...parts) };
}

/** Leaves the last byte, as a last member that is cut off or all zeros leaves a valid file. */
function overwrite(file, random) {
  const damaged = join(file);
  for (let hits = 1 + random(3); hits > 0; hits--) {
    const at = random(file.length - 1);
    const length = Math.min(1 + random(1 + random(1 + random(6000))), file.length - 1 - at);
    damaged.set(random(2) ? noise(length, at) : new Uint8Array(length), at);
  }
  return damaged;
}

const verdict = (result) => (result instanceof HuffkitError ? [result.code, result.offset] : result);
const settled = (promise) =>
  promise.catch((error) =>
    outcome(() => {
      throw error;
    }),
  );

test('random damage gives the right bytes or says so, however the file is read', async () => {
  const random = seededRandom(8);
  const tally = { decoded: 0, refused: 0 };
  for (let trial = 0; trial < 250 * FUZZ; trial++) {
    const members = Array.from({ length: 1 + random(4) }, () => randomMember(random));
    const content = join(...members.map((member) => member.content));
    const file = join(...members.map((member) => member.bytes));
    const damaged = overwrite(file, random);
    const inChunks = (codec) =>
      outcome(() => runChunks(codec, chunked(damaged, [1 + random(9), 1 + random(900)])));
    const context = `trial ${trial}`;
    const expectRightOrRefused = (result, right) => {
      if (!(result instanceof HuffkitError)) expect(result, context).toEqual(right);
    };

    const decoded = outcome(() => decompress(damaged));
    expectRightOrRefused(decoded, content);
    expect(verdict(inChunks(new Decompressor())), context).toEqual(verdict(decoded));
    expect(verdict(await settled(decompressAsync(damaged, { threads: 2 }))), context).toEqual(
      verdict(decoded),
    );

    const repaired = outcome(() => repair(damaged));
    expectRightOrRefused(repaired, file);
    expect(verdict(inChunks(new Repairer())), context).toEqual(verdict(repaired));

    const salvaged = outcome(() => salvage(damaged));
    if (salvaged.lost?.length === 0) expect(salvaged.data, context).toEqual(content);
    expect(verdict(inChunks(new Salvager())), context).toEqual(salvaged.data ?? verdict(salvaged));

    const [start, length] = [random(content.length), random(3000)];
    const range = await settled(decompressRange(damaged, start, length));
    expectRightOrRefused(range, content.subarray(start, start + length));
    outcome(() => inspect(damaged));
    tally[decoded instanceof HuffkitError ? 'refused' : 'decoded']++;
  }
  expect(Math.min(tally.decoded, tally.refused)).toBeGreaterThan(25);
}, 0);
