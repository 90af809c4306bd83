const zlib = require('node:zlib');
const required = require('huffkit/pako');
const { bytesOf, expectBytes, log } = require('./samples.js');

const TEXT = log(200);

// Babel and TypeScript compile a default import to the second.
describe.each([
  ['the module', required],
  ['its default export', required.default],
])('%s', (_title, pako) => {
  test("has pako's calls", () => {
    expect(zlib.gunzipSync(pako.gzip(TEXT)).toString()).toBe(TEXT);
    expectBytes(pako.inflate(zlib.deflateSync(TEXT)), TEXT);
    expect(pako.ungzip(zlib.gzipSync(TEXT), { to: 'string' })).toBe(TEXT);
  });

  test("has pako's classes and constants", () => {
    const deflator = new pako.Deflate({ raw: true });
    deflator.push(bytesOf(TEXT).buffer, pako.constants.Z_FINISH);
    const inflator = new pako.Inflate({ raw: true, to: 'string' });
    inflator.push(deflator.result, true);
    expect(inflator).toMatchObject({ err: pako.Z_OK, result: TEXT });
  });
});
