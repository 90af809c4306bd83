import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Compressor, compress, Decompressor, decompress } from '../../src/index.ts';
import { runChunks } from '../support/codec.ts';
import { chunked, prose, skewed } from '../support/random.ts';

test('input may be any view or buffer, from any realm, or text', () => {
  const bytes = new TextEncoder().encode('..héllo!!..');
  const inner = bytes.slice(2, 10);
  const shared = new Uint8Array(new SharedArrayBuffer(8));
  shared.set(inner);
  const forms = [
    'héllo!!',
    inner.buffer,
    shared.buffer,
    new DataView(bytes.buffer, 2, 8),
    new Uint16Array(bytes.buffer, 2, 4),
    runInNewContext(`new Uint8Array([${inner}]).buffer`),
  ];
  for (const form of forms) expect(decompress(compress(form))).toEqual(inner);
});

test.each([[undefined], [null], [5], [[1, 2]], [{ length: 2 }]])('%j is refused as input', (value) => {
  expect(() => compress(value)).toThrow(/^data must be a string, a Uint8Array/);
  expect(() => new Decompressor().push(value)).toThrow(TypeError);
});

test('a decoder takes no text', () => expect(() => decompress('abc')).toThrow(TypeError));

test('text may be cut inside a surrogate pair', () => {
  const text = 'a😀b😀\ud83d';
  expect(runChunks(new Compressor(), text.split(''))).toEqual(compress(text));
});

test('a pushed buffer may be reused before any pull', () => {
  const buffer = Buffer.from('aaaa');
  const compressor = new Compressor().push(buffer).push(buffer.fill('b'));
  buffer.fill('c');
  expect(Buffer.concat([...compressor.end()])).toEqual(compress('aaaabbbb'));
});

test('a flush makes each message decodable on arrival, whenever it is pulled', () => {
  const [live, late, decoder] = [new Compressor(), new Compressor(), new Decompressor()];
  const sent = [];
  for (const message of [prose(10), prose(0), prose(300_000), prose(1)]) {
    const packet = Buffer.concat([...live.push(message).flush()]);
    expect(Buffer.concat([...decoder.push(packet)])).toEqual(message);
    sent.push(packet);
    late.push(message).flush();
  }
  expect(Buffer.concat([...late])).toEqual(Buffer.concat(sent));
});

test('live codecs share nothing', () => {
  const inputs = [prose(600_000), skewed(600_000), skewed(600_000, 2, 4)];
  const lanes = inputs.map((data) => ({
    chunks: [...chunked(data, [50_000])],
    from: new Compressor(),
    to: new Decompressor(),
    out: [],
  }));
  for (let turn = 0; turn <= 12; turn++) {
    for (const { chunks, from, to, out } of lanes) {
      for (const piece of turn < 12 ? from.push(chunks[turn]) : from.end()) out.push(...to.push(piece));
    }
  }
  expect(lanes.map(({ out }) => Buffer.concat(out))).toEqual(inputs);
});

test('nothing may follow end()', () => {
  expect(() => new Compressor().end().push('a')).toThrow('push() was called after end()');
  expect(() => new Compressor().end().flush()).toThrow('flush() was called after end()');
});
