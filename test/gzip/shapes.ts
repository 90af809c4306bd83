// Kinds of content that lead a compressor down different paths.
import { generate, noise, prose, seededRandom, skewed } from '../support/random.ts';

function periodic(length, period, seed) {
  const unit = noise(period, seed);
  return generate(length, (index) => unit[index % period]);
}

function runs(length, seed) {
  const random = seededRandom(seed);
  let byte = 0;
  return generate(length, () => {
    if (random(200) === 0) byte = random(256);
    return byte;
  });
}

export const SHAPES = {
  prose,
  noise,
  skewed,
  runs,
  zeros: (length) => new Uint8Array(length),
  'a short period': (length, seed) => periodic(length, 2 + (seed % 15), seed),
  'a period of the window': (length, seed) => periodic(length, 32_767 + (seed % 3), seed),
  'two letters': (length, seed) => noise(length, seed).map((byte) => 97 + (byte & 1)),
};

/** Stretches of all the shapes, in random order. */
export function patchwork(length, seed = 1) {
  const random = seededRandom(seed);
  const shapes = Object.values(SHAPES);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const size = Math.min(length - at, 1 + random(Math.min(length / 3, 40_000)));
    bytes.set(shapes[random(shapes.length)](size, random(4)), at);
    at += size;
  }
  return bytes;
}
