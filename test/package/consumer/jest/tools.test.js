const zlib = require('node:zlib');
const codes = require('huffkit/codes');
const { analyze, CANDIDATES, compare, inspect } = require('huffkit/inspect');
const { bytesOf, log } = require('./samples.js');

test('a code for the bytes of a Buffer restores them', () => {
  const data = Buffer.from('abracadabra');
  const code = codes.huffman(codes.countSymbols(data));
  const { bytes, bitLength } = code.encode(data);
  expect(bytes).toBeInstanceOf(Uint8Array);
  expect(bitLength).toBe(23);
  expect(bytes).toEqual(code.encode(bytesOf(data)).bytes);
});

test('bytes are read as text, and refused if they are none', () => {
  expect(codes.splitSymbols(Buffer.from('naïve 符号'), { by: 'word' })).toEqual(['naïve', ' ', '符号']);
  expect(() => codes.splitSymbols(bytesOf([0xc3]), { by: 'word' })).toThrow(codes.HuffkitError);
});

test('a character is spelt in UTF-8', () => {
  expect(codes.adaptiveSteps('é')[0].bits).toBe('1100001110101001');
});

test.each([
  ['a string', 'é,2\nb,1'],
  ['UTF-8', Buffer.from('é,2\nb,1')],
  ['UTF-16', Buffer.from('\ufeffé,2\nb,1', 'utf16le')],
  ['Windows-1252', Buffer.from('é,2\nb,1', 'latin1')],
])('a table is read from %s', (_kind, table) => {
  expect(Object.fromEntries(codes.parseWeights(table))).toEqual({ é: 2, b: 1 });
});

test('an unknown encoding is named', () => {
  expect(() => codes.parseWeights(Buffer.from('a,1'), { encoding: 'morse' })).toThrow(
    '"morse" is not a known',
  );
});

test('data is inspected, analysed and compared', () => {
  const data = Buffer.from(log(200));
  expect(inspect(zlib.gzipSync(data))).toMatchObject({ format: 'gzip' });
  expect(analyze(data)).toEqual(analyze(log(200)));
  expect(compare(data, { candidates: CANDIDATES.slice(0, 1) }).results).toHaveLength(1);
});
