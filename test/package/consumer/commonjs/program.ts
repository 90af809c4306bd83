// Written for TypeScript's defaults, so it uses nothing that the target ES5 lacks.
import { compress, decompress, HuffkitError } from 'huffkit';
import { huffman } from 'huffkit/codes';
import { type Bytes, Gzip, gunzip, gzip } from 'huffkit/gzip';
import { gzip as plainGzip } from 'huffkit/gzip/no-wasm';
import { inspect } from 'huffkit/inspect';
import pako, { ungzip } from 'huffkit/pako';

const restored: Bytes = decompress(compress(gunzip(plainGzip('text'))));
const deflator: pako.Deflate = new pako.Deflate({ gzip: true });
deflator.push('pako', true);
const report = {
  size: new Blob([restored]).size,
  codeword: huffman({ a: 1, b: 2, c: 4 }).codeword('c'),
  format: inspect(gzip('text')).format,
  text: ungzip(deflator.result, { to: 'string' }),
  isOurs: false,
};
try {
  gunzip(restored);
} catch (error) {
  report.isOurs = error instanceof HuffkitError;
}
console.log(JSON.stringify(report));

export function misuse(): void {
  // @ts-expect-error: a level is a number
  new Gzip({ level: 'best' });
  // @ts-expect-error: a result is bytes, and does not decay to `any`
  gzip('text').toUpperCase();
}
