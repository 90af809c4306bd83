import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Gunzip, gunzip, gunzipDetailed, inflate, inflateRaw } from '../../src/formats/gzip/index.ts';
import { Decompressor, decompress } from '../../src/index.ts';
import { FUZZ, flipBit, refusal, runChunks } from '../support/codec.ts';
import { chunked, noise, prose, seededRandom } from '../support/random.ts';
import { decodeChunks, FORMATS, GZIP, RAW, UNFINISHED, ZLIB } from './formats.ts';
import { patchwork, SHAPES } from './shapes.ts';

const text = prose(5000);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe.each(FORMATS)('$name', (format) => {
  const { Decoder, zlibCompress } = format;
  const packed = zlibCompress(text);

  test("reads zlib's output over levels, strategies, windows, dictionaries and chunkings", () => {
    for (let seed = 0; seed < 50 * FUZZ; seed++) {
      const random = seededRandom(seed);
      const content = patchwork(random(2 ** random(20)), seed);
      const dictionary = format !== GZIP && random(2) ? patchwork(1 + random(50_000), seed) : undefined;
      const tuning = {
        level: random(10),
        strategy: random(5),
        windowBits: 9 + random(7),
        memLevel: 1 + random(9),
      };
      const stream = zlibCompress(content, { ...tuning, dictionary });
      const sizes = stream.length < 5000 ? [1] : [1, 1 + random(100), 1 + random(100_000)];
      expect(format.decompress(stream, { dictionary }), `seed ${seed}`).toEqual(content);
      expect(runChunks(new Decoder({ dictionary }), chunked(stream, sizes)), `seed ${seed}`).toEqual(content);
    }
  });

  test.each([0, 2, 4])(
    'after each push it has given what zlib gets from that prefix (strategy %i)',
    (strategy) => {
      const small = join(prose(600), noise(300), new Uint8Array(600), prose(300));
      for (const [content, sizes] of [
        [small, [1]],
        [prose(200_000), [5000, 1, 30, 23, 4099]],
      ]) {
        const stream = zlibCompress(content, { strategy, memLevel: content === small ? 1 : 8 });
        const decoder = new Decoder();
        let [fed, given] = [0, 0];
        for (const chunk of chunked(stream, sizes)) {
          fed += chunk.length;
          const fresh = Buffer.concat([...decoder.push(chunk)]);
          expect(fresh).toEqual(format.zlibDecompress(stream.subarray(0, fed), UNFINISHED).subarray(given));
          given += fresh.length;
        }
        expect(given).toBe(content.length);
      }
    },
  );

  test('every proper prefix is TRUNCATED, at its end', () => {
    for (const level of [0, 6]) {
      const stream = zlibCompress(prose(300), { level });
      for (let offset = 0; offset < stream.length; offset++)
        expect(refusal(() => format.decompress(stream.subarray(0, offset)))).toMatchObject({
          code: 'TRUNCATED',
          offset,
        });
    }
  });

  test('each pull is bounded, and decodes no further than it gives', () => {
    const decoder = new Decoder().push(zlibCompress(new Uint8Array(5_000_000))).end();
    let total = 0;
    for (const piece of decoder) {
      total += piece.length;
      expect(piece.length).toBeLessThanOrEqual(256 * 1024);
      expect(decoder.bytesWritten).toBe(total);
    }
    expect([total, decoder.finished]).toEqual([5_000_000, true]);
  });

  test('maxOutputLength is exact, and counts over all pulls', () => {
    const stream = zlibCompress(new Uint8Array(1_000_000));
    expect(format.decompress(stream, { maxOutputLength: 1_000_000 })).toHaveLength(1_000_000);
    expect(refusal(() => format.decompress(stream, { maxOutputLength: 999_999 })).code).toBe('OUTPUT_LIMIT');
    expect(format.decompress(zlibCompress(''), { maxOutputLength: 0 })).toHaveLength(0);
    const { data, error } = decodeChunks(new Decoder({ maxOutputLength: 500_000 }), chunked(stream, [10]));
    expect(error.code).toBe('OUTPUT_LIMIT');
    expect(data.length).toBeLessThanOrEqual(500_000);
    expect(format.decompress(packed)).toEqual(text);
  });

  test('zeros and white space may trail, and other bytes only when ignored', () => {
    expect(format.detailed(join(packed, '\0\0 \r\n'))).toMatchObject({
      data: text,
      bytesRead: packed.length,
    });
    const trailed = join(packed, '\0junk');
    const expected = { code: 'TRAILING_DATA', offset: packed.length + 1 };
    expect(refusal(() => format.decompress(trailed))).toMatchObject(expected);
    expect(format.decompress(trailed, { trailing: 'ignore' })).toEqual(text);
  });

  test('streams packed back to back can be read one by one', () => {
    const contents = [text, new Uint8Array(0), noise(70_000), prose(9)];
    let rest = join(...contents.map((content) => zlibCompress(content)));
    for (const content of contents) {
      const { data, bytesRead } = format.detailed(rest, { trailing: 'ignore', singleMember: true });
      expect(data).toEqual(content);
      rest = rest.subarray(bytesRead);
    }
    expect(rest).toHaveLength(0);
  });

  test('a failed decoder keeps its error', () => {
    const decoder = new Decoder();
    const { error } = decodeChunks(decoder, [packed.subarray(0, 100)]);
    expect(refusal(() => decoder.pull())).toBe(error);
  });
});

test.each(Object.keys(SHAPES))("reads zlib's output for megabytes of %s", (shape) => {
  const content = SHAPES[shape](1_200_000, 1);
  expect(gunzip(zlib.gzipSync(content, { level: 2 }))).toEqual(content);
});

test('reads a flood of empty blocks, and one of empty members', () => {
  const fourEmptyFixedBlocks = Buffer.from('0208208000', 'hex');
  expect(inflateRaw(join(Buffer.alloc(2_000_000, fourEmptyFixedBlocks), zlib.deflateRawSync(text)))).toEqual(
    text,
  );
  expect(gunzip(join(Buffer.alloc(400_000, zlib.gzipSync('')), zlib.gzipSync(text)))).toEqual(text);
});

describe('checksums', () => {
  test.each([
    { ...GZIP, trailerSize: 8 },
    { ...ZLIB, trailerSize: 4 },
  ])('every bit of the $name trailer is verified, after the content is handed over', (format) => {
    const stream = format.zlibCompress(text);
    for (let bit = (stream.length - format.trailerSize) * 8; bit < stream.length * 8; bit++) {
      const damaged = flipBit(stream, bit);
      expect(refusal(() => format.decompress(damaged)).code).toBe('CHECKSUM');
      expect(decodeChunks(new format.Decoder(), [damaged])).toMatchObject({
        data: text,
        error: { code: 'CHECKSUM' },
      });
    }
  });

  test.each([0, 1, 4999, 5001, 1_000_000, 2 ** 31, 2 ** 32 - 1])(
    'a stored length of %i is found false',
    (claim) => {
      const stream = zlib.gzipSync(text);
      stream.writeUInt32LE(claim, stream.length - 4);
      for (const read of [gunzip, decompress])
        expect(refusal(() => read(stream))).toMatchObject({ code: 'CHECKSUM', offset: stream.length - 4 });
    },
  );

  test('a result holds no more memory than its content, whatever the last four bytes say', () => {
    const result = gunzip(join(zlib.gzipSync(text), [0, 0, 9, 0]));
    expect([result, result.buffer.byteLength]).toEqual([text, text.length]);
  });
});

describe('gzip members', () => {
  const contents = [prose(300_000), new Uint8Array(0), noise(10), prose(200_000, 2)];
  const members = contents.map((content) => zlib.gzipSync(content));
  const [file, content] = [join(...members), join(...contents)];

  test('all are read, with their places in the input and the output', () => {
    const places = members.map((member, index) => ({
      offset: join(...members.slice(0, index)).length,
      size: member.length,
      outputOffset: join(...contents.slice(0, index)).length,
      outputLength: contents[index].length,
    }));
    expect(gunzipDetailed(file)).toMatchObject({ data: content, bytesRead: file.length, members: places });
    const seen = [];
    const decoder = new Gunzip({ onMember: (member) => seen.push(member) });
    expect(runChunks(decoder, chunked(file, [1, 777]))).toEqual(content);
    expect(seen).toMatchObject(places);
  });

  test('onHeader comes before the content, and onMember only after the checksum', () => {
    const events = [];
    const decoder = new Gunzip({
      onHeader: () => events.push(['header', decoder.bytesWritten]),
      onMember: () => events.push(['member', decoder.bytesWritten]),
    });
    decodeChunks(decoder, [members[2], flipBit(members[2], members[2].length * 8 - 40)]);
    expect(events.join(' ')).toBe('header,0 member,10 header,10');
  });

  test('maxOutputLength counts them together', () =>
    expect(refusal(() => gunzip(file, { maxOutputLength: content.length - 1 })).code).toBe('OUTPUT_LIMIT'));

  test('singleMember makes the others trailing data', () => {
    const expected = { code: 'TRAILING_DATA', offset: members[0].length };
    expect(refusal(() => gunzip(file, { singleMember: true }))).toMatchObject(expected);
  });

  test('one cut short is TRUNCATED, even where trailing data is ignored', () => {
    for (const length of [1, 2, 12]) {
      const cut = join(members[2], members[0].subarray(0, length));
      expect(refusal(() => gunzip(cut, { trailing: 'ignore' })).code).toBe('TRUNCATED');
    }
  });

  test('a match cannot reach into the member before', () => {
    const first = zlib.gzipSync(text);
    const second = join(
      first.subarray(0, 10),
      zlib.deflateRawSync(text, { dictionary: text }),
      first.subarray(-8),
    );
    expect(refusal(() => gunzip(join(first, second))).message).toMatch(/reaches back/);
  });
});

describe('dictionaries', () => {
  const dictionary = prose(40_000);
  const content = dictionary.subarray(8000, 12_000);

  test('zlib names the one that it needs', () => {
    const stream = zlib.deflateSync(content, { dictionary });
    const id = stream.toString('hex', 2, 6);
    for (const given of [undefined, dictionary.subarray(1)]) {
      const error = refusal(() => inflate(stream, { dictionary: given }));
      expect(error).toMatchObject({ code: 'DICTIONARY', offset: 2, message: expect.stringContaining(id) });
    }
    expect(decompress(stream, { dictionary })).toEqual(content);
  });

  test('zlib does not use one that it did not ask for', () => {
    const stream = zlib.deflateSync(content, { dictionary });
    expect(refusal(() => inflate(join([0x78, 0x9c], stream.subarray(6)), { dictionary })).code).toBe(
      'CORRUPT',
    );
    expect(inflate(zlib.deflateSync(content), { dictionary })).toEqual(content);
  });

  test('raw DEFLATE without its own is CORRUPT', () =>
    expect(refusal(() => inflateRaw(zlib.deflateRawSync(content, { dictionary }))).message).toMatch(
      /dictionary/,
    ));

  test('a decoder keeps its own copy', () => {
    const reused = Buffer.from(dictionary);
    const decoder = new RAW.Decoder({ dictionary: reused });
    reused.fill(0);
    expect(runChunks(decoder, [zlib.deflateRawSync(content, { dictionary })])).toEqual(content);
  });
});

describe('telling formats apart', () => {
  test('decompress recognises gzip, and zlib with any window', () => {
    const streams = [9, 12, 15].map((windowBits) => zlib.deflateSync(text, { windowBits }));
    for (const stream of [...streams, join(zlib.gzipSync(''), zlib.gzipSync(text))]) {
      expect(decompress(stream)).toEqual(text);
      expect(runChunks(new Decompressor(), chunked(stream, [1]))).toEqual(text);
    }
  });

  test.each([
    [/not gzip.*like zlib/, gunzip, zlib.deflateSync(text)],
    [/not zlib.*like gzip/, inflate, zlib.gzipSync(text)],
    [/plain text/, gunzip, text],
    [/zip archive/, inflate, Buffer.from('PK\x03\x04')],
    [/not .huf, gzip, zlib or bzip2/, decompress, zlib.deflateRawSync(text)],
  ])('the wrong format is named: %s', (message, read, bytes) =>
    expect(refusal(() => read(bytes))).toMatchObject({
      code: 'FORMAT',
      message: expect.stringMatching(message),
    }),
  );
});

describe('differences from node:zlib', () => {
  test('a zlib stream that asks for the empty dictionary needs none', () => {
    const stream = join([0x78, 0x20, 0, 0, 0, 1], zlib.deflateSync(text).subarray(2));
    expect(() => zlib.inflateSync(stream)).toThrow(/dictionary/);
    expect(inflate(stream)).toEqual(text);
  });

  test('a member after zeros is refused, not dropped', () => {
    const file = join(zlib.gzipSync(text), [0], zlib.gzipSync(text));
    expect(zlib.gunzipSync(file)).toEqual(text);
    expect(refusal(() => gunzip(file)).code).toBe('TRAILING_DATA');
  });
});
