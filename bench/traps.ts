import zlib from 'node:zlib';
import { deflateRaw, inflateRaw } from 'huffkit/gzip';
import { assertSameBytes, type Contender, race, restoresTo, roundsOr } from './measure.ts';
import { megabytesPerSecond, printTable, ratio } from './report.ts';
import { randomBytes } from './samples.ts';

const SMALL = 1 << 19;
const GROWTH = 4;
const ZLIB_LEVELS = [1, 6, 9];
const LEVELS = [...ZLIB_LEVELS, 12];
const ROUNDS = roundsOr(3);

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

type Work = Contender<unknown, Uint8Array>;

const timeAll = (works: readonly Work[]): number[] => race([0], works, { rounds: ROUNDS });

/** The speed on the larger input, and how many times longer that took than the smaller. */
function scaling(workOn: (length: number) => Work): string {
  const [small, large] = timeAll([workOn(SMALL), workOn(SMALL * GROWTH)]);
  return `${megabytesPerSecond(SMALL * GROWTH, large)} (${ratio(large / small)})`;
}

function deflating(
  data: Uint8Array,
  level: number,
  name = 'huffkit',
  deflate: (data: Uint8Array, options: { level: number }) => Uint8Array = deflateRaw,
): Work {
  return {
    name,
    isSlow: !ZLIB_LEVELS.includes(level),
    run: () => deflate(data, { level }),
    check: restoresTo(data, zlib.inflateRawSync, name),
  };
}

function besideZlib(data: Uint8Array, level: number): string[] {
  const [ours, theirs] = timeAll([
    deflating(data, level),
    deflating(data, level, 'node:zlib', zlib.deflateRawSync),
  ]);
  const speeds = [ours, theirs].map((seconds) => megabytesPerSecond(data.length, seconds));
  return [speeds.join(' / '), ratio(theirs / ours)];
}

function inflatingFlood(unit: number[], length: number): Work {
  const data = Buffer.concat([
    Buffer.alloc(length - (length % unit.length), Buffer.from(unit)),
    Uint8Array.of(0x03, 0x00),
  ]);
  const expected = zlib.inflateRawSync(data);
  return {
    name: 'huffkit',
    run: () => inflateRaw(data),
    check: (result) => assertSameBytes(result, expected, 'huffkit'),
  };
}

export function run(): void {
  const note = `MB/s (time for ${GROWTH} times the input)`;
  printTable(
    `Awkward input to deflate: ${note}`,
    ['', ...LEVELS.map((level) => `Level ${level}`)],
    Object.entries(PATTERNS).map(([name, make]) => [
      name,
      ...LEVELS.map((level) => scaling((length) => deflating(make(length), level))),
    ]),
  );
  printTable(
    `Awkward input to deflate, ${SMALL >> 10} KiB: MB/s of huffkit / node:zlib`,
    ['', ...ZLIB_LEVELS.flatMap((level) => [`Level ${level}`, 'Speed'])],
    Object.entries(PATTERNS).map(([name, make]) => [
      name,
      ...ZLIB_LEVELS.flatMap((level) => besideZlib(make(SMALL), level)),
    ]),
  );
  printTable(
    `Awkward input to inflate: ${note}`,
    ['', 'Of input'],
    Object.entries(FLOODS).map(([name, unit]) => [name, scaling((length) => inflatingFlood(unit, length))]),
  );
}
