// The built `huffkit/gzip/no-wasm`, held against the WebAssembly kernels.
import { execFileSync } from 'node:child_process';
import * as wasm from 'huffkit/gzip';
import * as plain from 'huffkit/gzip/no-wasm';
import { expect, test } from 'vitest';
import { flipBit } from '../support/codec.ts';
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

const data = Buffer.concat([
  prose(200_000),
  noise(9000),
  Buffer.alloc(30_000, 255),
  skewed(30_000, 1, 4),
  generate(20_000, (index) => (index % 301 === 0 ? index : index % 7)),
]);

test('it has the same exports', () => expect(Object.keys(plain)).toEqual(Object.keys(wasm)));

test.each(
  [...Array(13).keys()]
    .map((level) => ({ level }))
    .concat([{ strategy: 'rle' }, { strategy: 'huffmanOnly' }, { windowBits: 9 }]),
)('it gives the same bytes with %j', (options) => {
  const packed = plain.deflate(data, options);
  expect(packed).toEqual(wasm.deflate(data, options));
  expect(plain.inflate(packed)).toEqual(data);
});

test('it gives the same result or error for damaged data', () => {
  const random = seededRandom(8);
  const file = wasm.gzip(data.subarray(180_000, 215_000));
  const attempt = (library, bytes) => {
    try {
      return library.gunzip(bytes);
    } catch ({ code, offset }) {
      return { code, offset };
    }
  };
  for (let trial = 0; trial < 300; trial++) {
    const damaged = flipBit(file, random(1 + random(8 * file.length)));
    expect(attempt(plain, damaged)).toEqual(attempt(wasm, damaged));
  }
});

test('it runs without WebAssembly, where the main entry names it', () => {
  const program = `
    const { gzip, gunzip } = await import('huffkit/gzip/no-wasm');
    console.log(gunzip(gzip('hello')).length);
    try { (await import('huffkit/gzip')).gzip('hello'); } catch (error) { console.log(error.message); }`;
  const output = execFileSync(process.execPath, ['--jitless', '--input-type=module', '--eval', program], {
    stdio: 'pipe',
    env: {},
  });
  expect(String(output)).toMatch(/^5\n.*'huffkit\/gzip\/no-wasm'/);
});
