import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scaleLinear, scaleLog } from 'd3-scale';
import { compress, decompress, type MethodName } from 'huffkit';
import { bzip2 } from 'huffkit/bzip2';
import { gzip } from 'huffkit/gzip';
import { loadCorpus, totalLength } from './corpus.ts';
import { type Level, LIBRARIES } from './gzip-peers.ts';
import { assertSameBytes, race } from './measure.ts';

const NAME = 'size-and-speed.svg';
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 460, 64, 30, 44, 52];

interface Series {
  name: string;
  /** Okabe and Ito's palette, which colour-blind readers can tell apart. Dashes differ too. */
  colour: string;
  dashes?: string;
  isJoined: boolean;
  settings: { label: string; encode(data: Uint8Array): Uint8Array }[];
}

interface Point {
  label: string;
  speed: number;
  percent: number;
}

function listSeries(): Series[] {
  const methods: MethodName[] = ['huffman', 'adaptive', 'arithmetic', 'predict'];
  const peers = LIBRARIES.slice(0, -1).map(
    ({ name, gzip: encode }, index): Series => ({
      name,
      colour: ['#000000', '#e69f00', '#009e73'][index],
      dashes: ['6 3', '2 3', '8 3 2 3'][index],
      isJoined: true,
      settings: ([1, 6, 9] as Level[]).map((level) => ({
        label: `${level}`,
        encode: (data) => encode(data, level),
      })),
    }),
  );
  return [
    {
      name: 'huffkit gzip',
      colour: '#0072b2',
      isJoined: true,
      settings: [1, 2, 6, 9, 10, 12].map((level) => ({
        label: `${level}`,
        encode: (data) => gzip(data, { level }),
      })),
    },
    ...peers,
    {
      name: 'huffkit bzip2',
      colour: '#cc79a7',
      isJoined: false,
      settings: [{ label: 'bzip2', encode: (data) => bzip2(data) }],
    },
    {
      name: 'huffkit .huf',
      colour: '#d55e00',
      isJoined: false,
      settings: methods.map((method) => ({ label: method, encode: (data) => compress(data, { method }) })),
    },
  ];
}

function measure(files: readonly Uint8Array[], { settings }: Series): Point[] {
  const sizes = settings.map((): number[] => []);
  const seconds = race<Uint8Array, Uint8Array>(
    files,
    settings.map(({ label, encode }, which) => ({
      name: label,
      run: (file) => encode(file),
      check(packed, file, index) {
        assertSameBytes(decompress(packed), file, label);
        sizes[which][index] = packed.length;
      },
    })),
    { rounds: 1, warmUps: 0 },
  );
  const total = totalLength(files);
  return settings.map(({ label }, which) => ({
    label,
    speed: total / seconds[which] / 1e6,
    percent: (100 * sizes[which].reduce((sum, size) => sum + size)) / total,
  }));
}

function draw(measured: readonly (Series & { points: Point[] })[]): string {
  const x = scaleLog([0.7, 1500], [LEFT, WIDTH - RIGHT]);
  // The range of the corpus, widened if other data needs it.
  const percents = measured.flatMap(({ points }) => points.map(({ percent }) => percent));
  const y = scaleLinear([Math.min(15, ...percents), Math.max(55, ...percents)], [HEIGHT - BOTTOM, TOP]);
  const text = (left: number, top: number, words: string, style = ''): string =>
    `<text x="${left.toFixed(1)}" y="${top.toFixed(1)}" ${style}>${words}</text>`;
  const grid = [
    ...[1, 10, 100, 1000].map(
      (tick) =>
        `<path d="M${x(tick).toFixed(1)} ${TOP}V${HEIGHT - BOTTOM}" stroke="#ddd"/>${text(x(tick), HEIGHT - BOTTOM + 16, `${tick}`)}`,
    ),
    ...y
      .ticks(4)
      .map(
        (tick) =>
          `<path d="M${LEFT} ${y(tick)}H${WIDTH - RIGHT}" stroke="#ddd"/>${text(LEFT - 20, y(tick) + 4, `${tick}%`)}`,
      ),
  ];
  const marks = measured.map(({ name, colour, dashes, isJoined, points }, index) => {
    const stroke = `stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes ?? 'none'}" fill="none"`;
    const places = points.map(({ speed, percent }) => [x(speed), y(percent)]);
    const legendTop = TOP + 20 + 20 * index;
    return [
      isJoined
        ? `<polyline points="${places.map((place) => place.map(Math.round)).join(' ')}" ${stroke}/>`
        : '',
      ...places.map(([left, top], at) => {
        const labelTop = top + (name === 'huffkit gzip' || points[at].label === 'arithmetic' ? 18 : -8);
        return `<circle cx="${left.toFixed(1)}" cy="${top.toFixed(1)}" r="4" fill="${colour}"/>${text(left, labelTop, points[at].label)}`;
      }),
      isJoined ? `<path d="M${LEFT + 40} ${legendTop}h36" ${stroke}/>` : '',
      `<circle cx="${LEFT + 58}" cy="${legendTop}" r="4" fill="${colour}"/>${text(LEFT + 84, legendTop + 4, name, 'text-anchor="start"')}`,
    ].join('\n');
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" text-anchor="middle">`,
    '<title>Compressed size against compression speed</title>',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(
      WIDTH / 2,
      24,
      'Compressed size of the corpus. Lower and further right is better.',
      'font-size="15"',
    ),
    text(WIDTH / 2, HEIGHT - 12, 'Compression speed on one thread, MB/s'),
    ...grid,
    ...marks,
    '</svg>\n',
  ].join('\n');
}

export function run({ write }: { write?: boolean }): void {
  const files = loadCorpus().map((file) => file.bytes);
  const series = listSeries();
  // One short pass lets every contender's code be optimised.
  for (const { encode } of series.flatMap(({ settings }) => settings)) encode(files[1]);
  const path = join(write ? 'docs' : mkdtempSync(join(tmpdir(), 'huffkit-chart-')), NAME);
  writeFileSync(path, draw(series.map((one) => ({ ...one, points: measure(files, one) }))));
  console.log(`\nDrew ${path}.`);
}
