import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBlockHeader } from '../../src/formats/huf/format/block-header.ts';
import { ChainReader } from '../../src/formats/huf/format/chain.ts';
import { Compressor, compress, Decompressor, decompress } from '../../src/index.ts';
import { flipBit, refusal, runChunks } from '../support/codec.ts';
import { corpusNames, describeWithData, readData } from '../support/data.ts';
import { chunked, noise, prose, skewed } from '../support/random.ts';
import { referenceDecode, referenceMembers } from './reference-decoder.ts';

const BLOCK = 1 << 20;
const options = { method: 'adaptive' };

/** Each part is a message to flush, or `'full'`. */
function flushed(parts) {
  const compressor = new Compressor(options);
  for (const part of parts) {
    if (part === 'full') compressor.flush(part);
    else compressor.push(part).flush();
  }
  return Buffer.concat([...compressor.end()]);
}

/** A file's blocks and end mark, found from their headers alone. */
function skim(file) {
  const blocks = [];
  for (let at = 7; at < file.length; at += blocks.at(-1).size) {
    const header = readBlockHeader(file.subarray(at));
    blocks.push({ ...header, at, bytes: file.subarray(at, at + header.size) });
  }
  return blocks;
}

const kindsOf = (file) =>
  skim(file)
    .map(({ kind }) => kind.toString(16))
    .join('');

const message = fc
  .tuple(fc.constantFrom(1, 3, 40, 'noise', 'prose'), fc.oneof(fc.nat(5), fc.nat(400)), fc.nat())
  .map(([kind, length, seed]) => ({ noise, prose })[kind]?.(length, seed) ?? skewed(length, seed, kind));

describe('without a flush', () => {
  test('both decoders restore any short input', () => {
    const inputs = fc.nat(255).chain((max) => fc.uint8Array({ max, maxLength: 400, size: 'max' }));
    fc.assert(
      fc.property(inputs, (data) => {
        const packed = compress(data, options);
        expect([decompress(packed), referenceDecode(packed)]).toEqual([data, data]);
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    [BLOCK - 1, 'ce'],
    [BLOCK, 'ce'],
    [BLOCK + 1, 'cbe'],
    [2 * BLOCK + 500, 'ccce'],
  ])('%i bytes make independent blocks, however they are chunked', (length, kinds) => {
    const data = skewed(length, length, 40);
    const packed = compress(data, options);
    expect(kindsOf(packed)).toBe(kinds);
    expect(runChunks(new Compressor(options), chunked(data, [1, 300_000, 77]))).toEqual(packed);
    expect(runChunks(new Decompressor(), chunked(packed, [5, 100_000]))).toEqual(data);
  });

  test.each([0, 1, 128, 16_384, BLOCK, BLOCK + 1, 3_000_000])(
    '%i random bytes grow by at most 0.05%% plus 32',
    (length) => {
      const packed = compress(noise(length), options);
      expect(packed.length).toBeLessThanOrEqual(length * 1.0005 + 32);
      expect(decompress(packed)).toEqual(noise(length));
    },
  );
});

describe('flushed messages', () => {
  test('decode on arrival, while other streams use the kernel', () => {
    const turns = fc.array(fc.tuple(fc.nat(3), message, fc.constantFrom('sync', 'sync', 'sync', 'full')), {
      maxLength: 40,
      size: 'max',
    });
    fc.assert(
      fc.property(turns, (list) => {
        const links = [0, 1, 2, 3].map(() => ({
          sender: new Compressor(options),
          receiver: new Decompressor(),
          sent: [],
          wire: [],
        }));
        for (const [index, content, mode] of list) {
          const { sender, receiver, sent, wire } = links[index];
          const packet = Buffer.concat([...sender.push(content).flush(mode)]);
          expect(Buffer.concat([...receiver.push(packet)])).toEqual(content);
          sent.push(content);
          wire.push(packet);
        }
        for (const { sender, sent, wire } of links) {
          expect(referenceDecode(Buffer.concat([...wire, ...sender.end()]))).toEqual(Buffer.concat(sent));
        }
      }),
      { numRuns: 40 },
    );
  });

  test('cost 7 bytes of framing, and less than a byte over their bits in one piece', () => {
    const text = prose(20_000);
    const [first, ...rest] = skim(flushed(chunked(text, [100]))).slice(0, -1);
    expect(rest.map((block) => block.size - block.payloadSize)).toEqual(Array(199).fill(7));
    const payloads = rest.reduce((sum, block) => sum + block.payloadSize, first.payloadSize);
    expect(payloads).toBeLessThan(skim(compress(text, options))[0].payloadSize + 200);
  });

  test('that do not shrink are stored, and still teach the tree', () => {
    const blocks = skim(flushed(['abcd', 'efgh', 'abcdefgh']));
    expect(blocks.map((block) => block.payloadSize)).toEqual([4, 4, 4, 0]);
  });

  test('start afresh after a full flush', () => {
    const [, , after] = referenceMembers(flushed([skewed(500), prose(99), 'full', prose(300)]))[0].blocks;
    expect(after.payload).toEqual(referenceMembers(compress(prose(300), options))[0].blocks[0].payload);
  });

  test('start a new chain when they do not fit', () => {
    const text = prose(BLOCK);
    const parts = [text.subarray(100), text.subarray(0, 100), 'x', text, 'y', 'z'];
    const file = flushed(parts);
    expect(kindsOf(file)).toBe('cdbcbde');
    expect(decompress(file)).toEqual(Buffer.concat(parts.map((part) => Buffer.from(part))));
  });
});

describe('a chain', () => {
  const parts = [noise(20), prose(60, 2), noise(9, 3), prose(200, 4), prose(30, 5)];
  const file = flushed(parts);
  const header = file.subarray(0, 7);
  const [a, b, c, d, e, end] = skim(file).map((block) => block.bytes);

  test('decodes by itself', () => {
    const reader = new ChainReader();
    const blocks = skim(flushed([prose(500), prose(50), 'full', ...parts])).slice(2, -1);
    expect(blocks.map(({ bytes }) => reader.read(readBlockHeader(bytes), bytes, 0).slice())).toEqual(parts);
  });

  test('is refused without its first block', () => {
    const read = () => new ChainReader().read(readBlockHeader(b), b, 100);
    expect(refusal(read)).toMatchObject({ code: 'CORRUPT', offset: 100 });
  });

  test('is TRUNCATED wherever it is cut', () => {
    for (let length = 0; length < file.length; length++) {
      expect(refusal(() => decompress(file.subarray(0, length))).code).toBe('TRUNCATED');
    }
  });

  test('is refused with any one bit flipped', () => {
    for (let bit = 0; bit < file.length * 8; bit++) refusal(() => decompress(flipBit(file, bit)));
  });

  test.each([
    ['lost', [a, b], d],
    ['lost before a stored one', [a], c],
    ['repeated', [a, b, c], c],
    ['early', [a, b, c], e],
    ['of another stream', [a, b], skim(flushed([noise(20, 9), ...parts.slice(1)]))[2].bytes],
  ])('shows a message %s on arrival', (_name, valid, wrong) => {
    const before = Buffer.concat([header, ...valid]);
    const receiver = new Decompressor().push(before);
    expect(Buffer.concat([...receiver])).toEqual(Buffer.concat(parts.slice(0, valid.length)));
    const error = refusal(() => receiver.push(wrong).pull());
    expect(error).toMatchObject({
      offset: before.length,
      message: expect.stringMatching(/follows the wrong block/),
    });
  });

  const full = skim(compress(new Uint8Array(BLOCK), options))[0].bytes;
  test.each([
    ['its last message lost', [header, a, b, c, d, end], /end mark counts/],
    ['no first block', [header, b], /continues one that is missing/],
    ['its first block in the member before', [file, header, b], /continues one that is missing/],
    ['too much content', [header, full, b], /more than 1048576 bytes/],
    ['an empty block', [header, a, Uint8Array.of(0xd1, 0, 0)], /claims 0 bytes/],
    ['a payload longer than its content', [header, a, Uint8Array.of(0xd1, 5, 6)], /longer than its content/],
    ['a method that has none', [compress('').subarray(0, 7), Uint8Array.of(0xd0, 5, 5)], /No block begins/],
  ])('is refused with %s', (_name, pieces, reason) => {
    expect(refusal(() => decompress(Buffer.concat(pieces))).message).toMatch(reason);
  });
});

describeWithData('the corpus, by the adaptive method', () => {
  test('comes back', () => {
    for (const name of corpusNames()) {
      const data = readData('corpus', name);
      expect(decompress(compress(data, options))).toEqual(data);
    }
  });

  test('book1 is within 1% of huffman', () => {
    const book = readData('corpus', 'book1');
    expect(compress(book, options).length / compress(book).length).toBeLessThanOrEqual(1.01);
  });
});
