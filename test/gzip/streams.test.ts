import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import { chunked, prose } from '../support/random.ts';
import { FORMATS, GZIP, UNFINISHED } from './formats.ts';

const content = prose(300_000);
const throughWeb = (chunks, stream) => ReadableStream.from(chunks).pipeThrough(stream);

async function readUntilError(readable) {
  const pieces = [];
  try {
    for await (const piece of readable) pieces.push(piece);
  } catch (error) {
    return { data: Buffer.concat(pieces), error };
  }
}

describe.each(FORMATS)('$name', (format) => {
  const shared = format === GZIP ? {} : { dictionary: content.subarray(0, 2000) };
  const options = { ...shared, level: 2, windowBits: 12, strategy: 'fixed', header: { name: 'name' } };
  const packed = format.zlibCompress(content, shared);

  describe.each([
    { kind: 'web', encoder: format.webEncoder, decoder: format.webDecoder, through: throughWeb },
    {
      kind: 'Node',
      encoder: format.nodeEncoder,
      decoder: format.nodeDecoder,
      through: (chunks, stream) => stream.end(Buffer.concat([...chunks])),
    },
  ])('$kind streams', ({ encoder, decoder, through }) => {
    test('take the options of the one-shot call, and give its bytes', async () => {
      const stream = await buffer(through(chunked(content, [1, 50_000]), encoder(options)));
      expect(stream).toEqual(format.compress(content, options));
      expect(await buffer(through(chunked(packed, [1, 9000]), decoder(shared)))).toEqual(content);
    });

    test('give all that was decoded before an error', async () => {
      const cut = packed.subarray(0, 80_000);
      expect(await readUntilError(through([cut], decoder(shared)))).toMatchObject({
        data: format.zlibDecompress(cut, { ...shared, ...UNFINISHED }),
        error: { code: 'TRUNCATED' },
      });
    });

    test('keep to maxOutputLength', async () => {
      const limited = decoder({ ...shared, maxOutputLength: content.length - 1 });
      await expect(buffer(through([packed], limited))).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
    });
  });

  test.each(['sync', 'full'])('a %s flush gets through a web stream that stays open', async (flush) => {
    const { readable, writable } = format.webEncoder();
    const writer = writable.getWriter();
    const writes = Promise.all([writer.write('so far'), writer.write({ flush })]);
    const reader = readable.getReader();
    const { value } = await reader.read();
    expect(value).toEqual(new format.Encoder().push('so far').flush(flush).pull());
    expect(String(format.zlibDecompress(value, UNFINISHED))).toBe('so far');
    reader.releaseLock();
    const [rest] = await Promise.all([buffer(readable), writes, writer.close()]);
    expect(String(format.zlibDecompress(Buffer.concat([value, rest])))).toBe('so far');
  });

  test.each(['sync', 'full'])('a %s flush gets through a Node stream that stays open', async (mode) => {
    const stream = format.nodeEncoder();
    stream.write('so far');
    stream.flush(mode);
    const [piece] = await once(stream, 'data');
    expect(String(format.zlibDecompress(piece, UNFINISHED))).toBe('so far');
    stream.destroy();
  });

  test('Node streams chain in a pipeline', async () =>
    expect(
      await pipeline(chunked(content, [7000]), format.nodeEncoder(), format.nodeDecoder(), buffer),
    ).toEqual(content));
});
