import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { outcome } from '../support/codec.ts';
import { describeWithData, readData } from '../support/data.ts';
import { chunked } from '../support/random.ts';
import { decodeChunks, FORMATS } from './formats.ts';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** The error that matches zlib's verdict, if any. */
function expectedCode({ expect: verdict, zlib }) {
  if (zlib === 'ok' || verdict === 'ok') return undefined;
  if (verdict === 'policy') return 'TRAILING_DATA';
  if (zlib === 'truncated') return 'TRUNCATED';
  if (/header check|window size/.test(zlib)) return 'FORMAT';
  if (/(data|length) check/.test(zlib)) return 'CHECKSUM';
  return zlib.includes('invalid input data') ? 'DICTIONARY' : 'CORRUPT';
}

/** Where what follows the stream decides the error, and zlib's verdict does not tell. */
const BY_WHAT_FOLLOWS = {
  // The start of a second member.
  'go/gzip-07-hello-txt-garbage.gz': 'TRUNCATED',
};

describeWithData('conformance streams', () => {
  const manifest = JSON.parse(readData('conformance', 'manifest.json'));

  test.each(manifest.map((entry) => [entry.file, entry]))('%s', (file, entry) => {
    const { Decoder, decompress } = FORMATS.find(({ name }) => name === entry.container);
    const stream = readData('conformance', file);
    const options = { dictionary: entry.dictionary && readData('conformance', entry.dictionary) };
    const code = BY_WHAT_FOLLOWS[file] ?? expectedCode(entry);

    const whole = outcome(() => decompress(stream, options));
    expect(whole.code).toBe(code);
    if (!code) expect(sha256(whole)).toBe(entry.expectedSha256);
    if (code === 'TRAILING_DATA')
      expect(sha256(decompress(stream, { ...options, trailing: 'ignore' }))).toBe(entry.expectedSha256);

    const { data, error } = decodeChunks(new Decoder(options), chunked(stream, [1]));
    expect([error?.code, error?.offset]).toEqual([code, whole.offset]);
    if (entry.expectedSha256) expect(sha256(data)).toBe(entry.expectedSha256);
  });
});
