// Files that a release wrote. They must open for ever: add to them, but never write one again.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Compressor, compress, decompress } from '../../src/index.ts';
import { referenceDecode } from './reference-decoder.ts';

const folder = new URL('stored/', import.meta.url);
const sums = readFileSync(new URL('SHA256SUMS', folder), 'utf8');
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

test.each(readdirSync(folder).filter((name) => name.endsWith('.huf')))('%s opens', (name) => {
  const file = readFileSync(new URL(name, folder));
  const content = decompress(file);
  expect(sums).toContain(`${sha256(content)}  ${name.slice(0, -'.huf'.length)}\n`);
  expect(referenceDecode(file)).toEqual(content);
});

test('the example on the format page is what the encoder writes', () => {
  const page = readFileSync(new URL('../../docs/formats/huf.md', import.meta.url), 'utf8');
  const [, text, listing] = page.match(/`(\w+)` is:\n\n```text\n([^`]+)```/);
  const hex = listing.replace(/ {2,}.*|\s/g, '');
  expect(Buffer.from(hex, 'hex')).toEqual(compress(text));
});

test('so is its example of flushed messages', () => {
  const page = readFileSync(new URL('../../docs/formats/huf.md', import.meta.url), 'utf8');
  const [, first, second, listing] = page.match(
    /`(\w+)` and `(\w+)`, each flushed, are:\n\n```text\n([^`]+)```/,
  );
  const compressor = new Compressor({ method: 'adaptive' }).push(first).flush().push(second).flush();
  expect(Buffer.from(listing.replace(/ {2,}.*|\s/g, ''), 'hex')).toEqual(
    Buffer.concat([...compressor.end()]),
  );
});
