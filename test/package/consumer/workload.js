// The same work for every runtime. It gives the SHA-256 of each output, and checks that each decodes.
// Entry points are passed in, since a browser's worker cannot import a package by name.

const WORDS = 'the of a prefix code tree leaf weight merge bit naïve 符号 window match block\n'.split(' ');

/** Longer than a block and a gzip piece, and with a stretch of noise. */
function makeInput() {
  let state = 1952;
  const random = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 16) % limit;
  };
  const text = Array.from({ length: 60_000 }, () => WORDS[random(WORDS.length)]).join(' ');
  const bytes = new TextEncoder().encode(text);
  for (let at = 10_000; at < 15_000; at++) bytes[at] = random(256);
  return bytes;
}

const LONG = makeInput();
/** For the slow methods. */
const SHORT = LONG.slice(0, 20_000);

async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function through(stream, bytes) {
  return new Uint8Array(await new Response(new Response(bytes).body.pipeThrough(stream)).arrayBuffer());
}

async function fingerprint(input, packed, ...decoders) {
  for (const decode of decoders) {
    if ((await sha256(await decode(packed))) !== (await sha256(input))) {
      throw new Error(`${decode} gave wrong bytes`);
    }
  }
  return sha256(packed);
}

const runtimeDecoder = (format) => (packed) => through(new DecompressionStream(format), packed);

export async function gzipWork({ gzip, gunzip, deflate, inflate, gzipStream, gunzipStream, ...ours }) {
  const results = {};
  for (let level = 0; level <= 12; level++) {
    const input = level < 10 ? LONG : SHORT;
    results[`level ${level}`] = await fingerprint(
      input,
      gzip(input, { level }),
      gunzip,
      runtimeDecoder('gzip'),
    );
  }
  results.zlib = await fingerprint(LONG, deflate(LONG), inflate, runtimeDecoder('deflate'));
  results.stream = await fingerprint(LONG, await through(gzipStream(), LONG), (packed) =>
    through(gunzipStream(), packed),
  );
  results.standard = await fingerprint(
    LONG,
    await through(new ours.CompressionStream('gzip'), LONG),
    (packed) => through(new ours.DecompressionStream('gzip'), packed),
  );
  return results;
}

async function hufWork({ compress, decompress, repair, compressStream, decompressStream }) {
  const results = {};
  for (const method of ['huffman', 'adaptive', 'arithmetic', 'predict']) {
    const input = method === 'predict' ? SHORT : LONG;
    results[method] = await fingerprint(input, compress(input, { method }), decompress);
  }
  results.parity = await fingerprint(LONG, compress(LONG, { parity: 0.1 }), (packed) => {
    const damaged = packed.slice();
    damaged[5000] ^= 1;
    return decompress(repair(damaged));
  });
  results.stream = await fingerprint(LONG, await through(compressStream(), LONG), (packed) =>
    through(decompressStream(), packed),
  );
  return results;
}

export async function work({ main, gzip, noWasm, codes, inspect }) {
  const text = new TextDecoder().decode(SHORT);
  return {
    huf: await hufWork(main),
    gzip: await gzipWork(gzip),
    noWasm: await gzipWork(noWasm),
    codes: await sha256(codes.huffman(codes.countSymbols(text)).encode([...text]).bytes),
    inspect: await sha256(new TextEncoder().encode(JSON.stringify(inspect.inspect(gzip.gzip(SHORT))))),
  };
}
