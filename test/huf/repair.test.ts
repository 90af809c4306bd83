import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { METHOD_NAMES } from '../../src/formats/huf/methods/list.ts';
import {
  Compressor,
  compress,
  Decompressor,
  decompress,
  HuffkitError,
  Repairer,
  repair,
  repairStream,
} from '../../src/index.ts';
import { FUZZ, flipBit, outcome, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom, skewed } from '../support/random.ts';
import { referenceDecode } from './reference-decoder.ts';

const parity = 0.05;
const zeroed = (file, start, length) => Uint8Array.from(file).fill(0, start, start + length);

function overwritten(file, start, length) {
  const copy = Uint8Array.from(file);
  copy.set(noise(Math.min(length, file.length - start), start), start);
  return copy;
}

test.each(METHOD_NAMES)('%s takes parity, as the format page describes it', (method) => {
  const data = prose(5000);
  const file = compress(data, { method, parity });
  expect(referenceDecode(file)).toEqual(data);
  expect(repair(zeroed(file, 0, 100))).toEqual(file);
});

test.each([1e6, 1.01e6, 1.3e6, 8.4e6, 8.7e6])('5%% parity adds 5 to 6.5%% to %i bytes', (length) => {
  const data = noise(length);
  const growth = compress(data, { parity }).length / compress(data).length;
  expect(growth).toBeGreaterThan(1.05);
  expect(growth).toBeLessThanOrEqual(1.065);
});

describe('a 5 MB file at 5%', () => {
  const data = skewed(7_500_000);
  const file = compress(data, { parity });
  const burst = Math.floor(file.length * 0.03);
  const random = seededRandom(6);
  const flips = () => Array.from({ length: 10 }, () => random(file.length * 8)).reduce(flipBit, file);

  test.each([
    ['the first 4 KiB zeroed', () => zeroed(file, 0, 4096)],
    ['the last 4 KiB zeroed', () => zeroed(file, file.length - 4096, 4096)],
    ['the last 4 KiB cut off', () => file.subarray(0, -4096)],
    ['all its parity cut off', () => file.subarray(0, compress(data).length)],
    ...[0, 0.4, 0.93, 0.97].map((share) => [
      `a 3% burst at ${share}`,
      () => overwritten(file, Math.floor(file.length * share), burst),
    ]),
    ...[1, 2, 3].map((turn) => [`ten flipped bits (${turn})`, flips]),
  ])('survives %s', (_name, damage) => {
    const damaged = damage();
    const before = Uint8Array.from(damaged);
    const repairs = [];
    expect(repair(damaged)).toEqual(file);
    expect(decompress(damaged, { onRepair: (stretch) => repairs.push(stretch) })).toEqual(data);
    expect(damaged).toEqual(before);

    const patched = new Uint8Array(file.length);
    patched.set(damaged);
    for (const { offset, length } of repairs) patched.set(file.subarray(offset, offset + length), offset);
    expect(patched).toEqual(file);
  });

  test('is reported valid when it is', () => {
    expect(repair(file, { onRepair: () => expect.unreachable() })).toEqual(file);
  });

  test('refuses a burst of 6%, and says what to try', () => {
    const error = refusal(() => repair(overwritten(file, 1e6, 2 * burst)));
    expect(error).toMatchObject({
      code: 'CORRUPT',
      message: expect.stringMatching(/more than the parity can repair.*Salvage/),
    });
  });
});

describe('a file of several groups', () => {
  const data = noise((16 << 20) + 100);
  const file = compress(data, { parity: 0.01 });

  test('is repaired in each, in any chunks, and its tiny last group survives a burst', () => {
    const damaged = [0, 8_400_000, 12e6, file.length - 20_000].reduce(
      (bytes, at) => zeroed(bytes, at, 4096),
      file,
    );
    expect(runChunks(new Repairer(), chunked(damaged, [1, 65_536, 999]))).toEqual(file);
  });

  test('is given out a group at a time', () => {
    const decoder = new Decompressor().push(file.subarray(0, 9e6));
    expect(Buffer.concat([...decoder])).toEqual(data.subarray(0, 8 << 20));
  });
});

describe('a small file', () => {
  const data = prose(400);
  const file = compress(data, { parity });

  test('survives any one flipped bit', () => {
    for (let bit = 0; bit < file.length * 8; bit++) expect(repair(flipBit(file, bit))).toEqual(file);
  });

  test('survives any cut that spares its blocks, and no other', () => {
    const blocksEnd = compress(data).length;
    for (let length = 0; length < file.length; length++) {
      const result = outcome(() => repair(file.subarray(0, length)));
      expect(result).toEqual(length < blocksEnd ? expect.objectContaining({ code: 'TRUNCATED' }) : file);
    }
  });

  test('is repaired after another member, header and all', async () => {
    const damaged = Buffer.concat([file.subarray(0, -30), file, zeroed(file, 0, 20), Buffer.alloc(9)]);
    expect(await buffer(new Blob([damaged]).stream().pipeThrough(repairStream()))).toEqual(
      Buffer.concat([file, file, file]),
    );
  });
});

test('a flush closes a group, so each message can be repaired on arrival', () => {
  const [sender, receiver] = [new Compressor({ method: 'adaptive', parity }), new Decompressor()];
  for (const seed of [1, 2, 3]) {
    const packet = Buffer.concat([...sender.push(prose(300, seed)).flush()]);
    expect(Buffer.concat([...receiver.push(flipBit(packet, 400))])).toEqual(prose(300, seed));
  }
});

test('random damage gives the right file or an error, at any share of parity', () => {
  const random = seededRandom(9);
  const tally = { repaired: 0, refused: 0 };
  for (let trial = 0; trial < 400 * FUZZ; trial++) {
    const file = compress(prose(1 + random(20_000), trial), { parity: (1 + random(1 + random(100))) / 100 });
    let damaged = file.subarray(0, random(6) === 0 ? random(file.length) : undefined);
    for (let hits = random(5); hits > 0; hits--) {
      damaged = (random(2) ? zeroed : overwritten)(
        damaged,
        random(damaged.length),
        1 + random(1 + random(3000)),
      );
    }
    const result = outcome(() => repair(damaged));
    if (!(result instanceof HuffkitError)) expect(result).toEqual(file);
    tally[result instanceof HuffkitError ? 'refused' : 'repaired']++;
  }
  expect(Math.min(tally.repaired, tally.refused)).toBeGreaterThan(50);
}, 0);

test('the stored file can be repaired', () => {
  const file = readFileSync(new URL('stored/v1-parity.huf', import.meta.url));
  expect(repair(zeroed(file, 0, 300))).toEqual(file);
});

test('without parity, a valid file comes back and a damaged one is refused', () => {
  const file = compress(prose(500));
  expect(repair(file)).toEqual(file);
  refusal(() => repair(flipBit(file, 900)));
  expect(refusal(() => repair(Buffer.from('PK\x03\x04 and so on'))).code).toBe('FORMAT');
});

test.each([5, -0.1, Number.NaN, '5%'])('parity %j is refused by name', (value) => {
  expect(() => compress('', { parity: value })).toThrow(/^parity must be/);
});
