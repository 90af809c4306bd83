// Seeded test data.

/** HUFFKIT_SEED moves every seed, and so gives other data. */
const SHIFT = Math.imul(Number(process.env.HUFFKIT_SEED ?? 0), 0x85ebca6b);

/** Returns a function that gives whole numbers below its argument. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1 + SHIFT, 0x9e3779b1) | 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

export function generate(length, byteAt) {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = byteAt(index);
  return bytes;
}

export function noise(length, seed = 1) {
  const random = seededRandom(seed);
  return generate(length, () => random(256));
}

/** Independent bytes, small values far more often than large ones. */
export function skewed(length, seed = 1, alphabet = 256) {
  const random = seededRandom(seed);
  return generate(length, () => random(1 + random(1 + random(1 + random(alphabet)))));
}

/** Made-up words with a skewed vocabulary, so that both matches and letter counts matter. */
export function prose(length, seed = 1) {
  const random = seededRandom(seed);
  const word = () => Array.from({ length: 1 + random(9) }, () => 97 + random(1 + random(26)));
  const words = Array.from({ length: 2000 }, () => [...word(), random(12) === 0 ? 10 : 32]);
  let pending = [];
  return generate(length, () => {
    if (pending.length === 0) pending = words[random(1 + random(1 + random(words.length)))].toReversed();
    return pending.pop();
  });
}

/** Cuts `bytes` into chunks of the given sizes, used in turn. */
export function* chunked(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}
