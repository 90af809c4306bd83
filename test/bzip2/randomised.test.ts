import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { bunzip2Async, createBunzip2 } from '../../dist/node.js';
import { Bunzip2, bunzip2, bzip2 } from '../../src/formats/bzip2/index.ts';
import { decompress, salvage } from '../../src/index.ts';
import { inspect } from '../../src/inspect/index.ts';
import { flipBit, refusal, runChunks } from '../support/codec.ts';
import { chunked, seededRandom } from '../support/random.ts';
import { through } from './programs.ts';
import { crcOf, referenceBunzip2, undoRandomising, undoRuns } from './reference.ts';

const SAMPLE = readFileSync(new URL('randomised.bz2', import.meta.url));
const LOG = Buffer.from('GET /health 200\n'.repeat(50_000));
/** The positions of a stream's first CRC, and of the byte that begins with the bit for a randomised block. */
const [CRC_AT, FLAG_AT] = [10, 14];

/**
 * A stream of one randomised block whose text has `length` bytes, and its content. It is an ordinary stream with the
 * bit set and the CRCs corrected. The text is full of runs of two bytes that differ in the lowest bit, so the flips
 * break runs, make runs and change counts.
 */
function randomised(length, seed = 1) {
  const random = seededRandom(seed);
  const text = [];
  for (let byte = 2; text.length < length - 12; byte ^= 1) {
    const run = 1 + random(7);
    text.push(...(run < 4 ? Array(run).fill(byte) : [byte, byte, byte, byte, run - 4]));
  }
  // Distinct bytes at the end leave no run without its count.
  while (text.length < length) text.push(100 + 2 * (length - text.length));
  const content = Buffer.from(undoRuns(undoRandomising(text)));
  const stream = Buffer.from(bzip2(Uint8Array.from(undoRuns(text))));
  stream[FLAG_AT] |= 0x80;
  // Our encoder pads a block to whole bytes, so the stream's CRC is its last four.
  for (const at of [CRC_AT, stream.length - 4]) stream.writeUInt32BE(crcOf(content), at);
  return { stream, content };
}

test('the reference reads the sample', () => {
  expect(LOG.equals(referenceBunzip2(SAMPLE))).toBe(true);
});

// The first two flips are at 617 and 1337, and the gaps repeat after 278,212 bytes.
test.each([1, 617, 618, 1337, 1338, 278_210, 278_211, 278_830, 890_000])(
  'a text of %i bytes is read as bzip2 reads it',
  (length) => {
    const { stream, content } = randomised(length, length);
    expect(content.equals(through('bzip2', '-d', stream))).toBe(true);
    expect(content.equals(bunzip2(stream))).toBe(true);
  },
);

describe('among ordinary blocks', () => {
  const made = randomised(300_000);
  const file = Buffer.concat([SAMPLE, bzip2(LOG), made.stream, made.stream, SAMPLE]);
  const content = Buffer.concat([LOG, LOG, made.content, made.content, LOG]);

  test.each([
    ['the bzip2 program', () => through('bzip2', '-d', file)],
    ['decompress', () => decompress(file)],
    ['Bunzip2', () => runChunks(new Bunzip2(), chunked(file, [1, 999]))],
    ['threads', () => bunzip2Async(file, { threads: 2 })],
    ['a Node stream', () => buffer(Readable.from(chunked(file, [7000])).pipe(createBunzip2({ threads: 2 })))],
    ['salvage', () => salvage(Buffer.concat([flipBit(SAMPLE, 9000), file])).data],
  ])('they are read by %s', async (_, read) => {
    expect(content.equals(await read())).toBe(true);
  });

  test('they are listed by inspect', () => {
    expect(inspect(file).members.map(({ outputLength }) => outputLength)).toEqual(
      [LOG, LOG, made.content, made.content, LOG].map(({ length }) => length),
    );
  });
});

test('an ordinary block whose bit is set by damage fails its CRC', () => {
  const stream = bzip2(LOG);
  stream[FLAG_AT] |= 0x80;
  expect(refusal(() => bunzip2(stream)).code).toBe('CHECKSUM');
});
