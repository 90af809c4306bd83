// Made-up content for each model of predict.
import { generate, seededRandom } from '../support/random.ts';

export const join = (...parts) => new Uint8Array(Buffer.concat(parts));
const u32 = (value) => [0, 8, 16, 24].map((shift) => (value >> shift) & 255);

/** Common instructions, whose calls and addresses lead to a few places. One in `oddness` is any bytes at all. */
export function machineCode(length, bits, oddness = Infinity) {
  const random = seededRandom(length + bits);
  const bytes = [];
  const rex = bits === 64 ? [0x48] : [];
  const distance = (size) => u32(700 * random(6) - bytes.length - size);
  const anyBytes = () => Array.from({ length: 2 }, () => random(256));
  const common = [
    () => [...rex, 0x89, 0xc0 + random(64)],
    () => [...rex, 0x8b, 0x45, 8 * random(8)],
    () => [...rex, 0x8d, 0x44, 0x24, 4 * random(8)],
    () => [...rex, 0x8b, 0x05, ...(bits === 64 ? distance(7) : u32(0x403000 + 4 * random(9)))],
    () => [0xc7, 0x05, ...distance(10), ...u32(random(3))],
    () => [0x85, 0xc0, 0x74, random(40)],
    () => [0x0f, 0x85, ...distance(6)],
    () => [0xe8, ...(random(9) ? distance(5) : u32(0))],
  ];
  const escapes = [
    [],
    [0x0f],
    [0x0f, 0x38],
    [0x0f, 0x3a],
    [0xc4],
    [0xc5],
    [0x62],
    [0x66, 0x81],
    [0xf6],
    [0xf7],
    [0x49, 0xb8],
    [0xa1],
    [0x8b, 0x04, 0x25],
  ];
  for (let count = 1; bytes.length < length; count++)
    bytes.push(
      ...(count % oddness
        ? common[random(common.length)]()
        : [...escapes[random(escapes.length)], ...anyBytes()]),
    );
  return Uint8Array.from(bytes.slice(0, length));
}

/** Records of many lengths, as in a database: a size, a counter, a name and a flag. */
export function cells(length) {
  const random = seededRandom(length);
  const names = ['Oslo', 'Lima', 'Nairobi', 'Ulaanbaatar', 'La Paz', 'Port of Spain'];
  const bytes = [];
  for (let id = 0; bytes.length < length; id++) {
    const name = Buffer.from(`${names[random(6)]}${'.'.repeat(random(9))}`);
    bytes.push(name.length, 4, 1, ...u32(3 * id), ...name, 2, random(3));
  }
  return Uint8Array.from(bytes.slice(0, length));
}

/** Rows of one length, with no line ends, as in dBase: a serial number, and padded words and numbers. */
export function table(length, stride) {
  const random = seededRandom(stride);
  const field = (i) =>
    i % 2 ? `${random(3 + i)}.5`.padStart(9) : ['north', 'south-west'][random(2)].padEnd(11 + i);
  const row = (_, id) =>
    `${1000 + id}${Array.from({ length: stride }, (_, i) => field(i)).join('')}`.slice(0, stride);
  return new TextEncoder().encode(Array.from({ length: length / stride }, row).join(''));
}

/** A picture: rows of `stride` bytes, whose fields of `width` bytes are near those above, and less near those beside. */
export function records(length, stride, width) {
  const random = seededRandom(stride);
  const row = [];
  for (let at = 0; at < stride; at++) row.push(at < width ? 60 * at : row[at - width] + random(13) - 6);
  const change = [0, 0, 0, 0];
  return generate(length, (at) => {
    const column = at % stride;
    if (random(8) === 0) change[column % width] = random(5) - 2;
    row[column] += change[column % width];
    return row[column];
  });
}
