import zlib from 'node:zlib';
import { deflateRaw, inflateRaw } from 'huffkit/gzip';
import { assertSameBytes, race } from './measure.ts';
import { megabytesPerSecond, printTable, ratio } from './report.ts';
import { randomBytes } from './samples.ts';

const SMALL = 1 << 19;
const GROWTH = 4;
const LEVELS = [1, 6, 9, 12];

const PATTERNS: Record<string, (length: number) => Uint8Array> = {
  'one byte': (length) => new Uint8Array(length),
  'a period of 3': (length) => Buffer.alloc(length, 'abc'),
  'runs of 200': (length) => randomBytes(length).map((byte, index) => (index % 200 === 0 ? byte : 0)),
  'two letters': (length) => randomBytes(length, 2),
  noise: (length) => randomBytes(length),
};

/** Whole bytes that hold nothing but blocks with no content. */
const FLOODS: Record<string, number[]> = {
  'empty stored blocks': [0x00, 0x00, 0x00, 0xff, 0xff],
  'empty fixed blocks': [0x02, 0x08, 0x20, 0x80, 0x00],
  'empty dynamic blocks': [
    0x04, 0xc0, 0x81, 0x08, 0, 0, 0, 0, 0x20, 0x7f, 0xeb, 0x03, 0x00, 0x00, 0xff, 0xff,
  ],
};

/** The speed on the larger input, and how many times longer that took than the smaller. */
function scaling(
  make: (length: number) => Uint8Array,
  work: (data: Uint8Array) => Uint8Array,
  check: (result: Uint8Array, data: Uint8Array) => void,
): string {
  const contenders = [make(SMALL), make(SMALL * GROWTH)].map((data) => ({
    name: 'huffkit',
    run: () => work(data),
    check: (result: Uint8Array) => check(result, data),
  }));
  const [small, large] = race([0], contenders, { rounds: 3 });
  return `${megabytesPerSecond(SMALL * GROWTH, large)} (${ratio(large / small)})`;
}

export function run(): void {
  const note = `MB/s (time for ${GROWTH} times the input)`;
  const restores = (result: Uint8Array, data: Uint8Array): void =>
    assertSameBytes(zlib.inflateRawSync(result), data, 'huffkit');
  printTable(
    `Awkward input to deflate: ${note}`,
    ['', ...LEVELS.map((level) => `Level ${level}`)],
    Object.entries(PATTERNS).map(([name, make]) => [
      name,
      ...LEVELS.map((level) => scaling(make, (data) => deflateRaw(data, { level }), restores)),
    ]),
  );

  const flood = (unit: number[]) => (length: number) =>
    Buffer.concat([
      Buffer.alloc(length - (length % unit.length), Buffer.from(unit)),
      Uint8Array.of(0x03, 0x00),
    ]);
  const agrees = (result: Uint8Array, data: Uint8Array): void =>
    assertSameBytes(result, zlib.inflateRawSync(data), 'huffkit');
  printTable(
    `Awkward input to inflate: ${note}`,
    ['', 'Of input'],
    Object.entries(FLOODS).map(([name, unit]) => [name, scaling(flood(unit), inflateRaw, agrees)]),
  );
}
