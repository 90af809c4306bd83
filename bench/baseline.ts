// gzip beside another build of huffkit, in the same process. Ratios to node:zlib differ too much between processors to tune by.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { gzip } from 'huffkit/gzip';
import { totalLength } from './corpus.ts';
import { assertSameBytes, race, roundsOr } from './measure.ts';
import { megabytesPerSecond, percentChange, printSkipped, printTable, ratio } from './report.ts';
import { loadDataSets } from './samples.ts';

const MESSAGE_SIZES = [500, 1000, 2000, 4000];
const MESSAGES_A_FILE = 40;

/** The inputs of one timed run: a whole file, or the messages cut from one. */
type Inputs = Uint8Array[];

/** Each folder of `HUFFKIT_KINDS` is a kind of data, besides those that any checkout has. */
function loadKinds(): [kind: string, files: Uint8Array[]][] {
  const root = process.env.HUFFKIT_KINDS;
  const filesOf = (folder: string) => readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  const given = root ? readdirSync(root).map((kind) => ({ kind, files: filesOf(join(root, kind)) })) : [];
  return [...loadDataSets(), ...given].map(({ kind, files }) => [kind, files]);
}

function messagesOf(file: Uint8Array): Inputs {
  return Array.from({ length: MESSAGES_A_FILE }, (_, index) =>
    file
      .subarray((index * file.length) / MESSAGES_A_FILE)
      .subarray(0, MESSAGE_SIZES[index % MESSAGE_SIZES.length]),
  );
}

function compare(runs: Inputs[], level: number, before: typeof gzip): string[] {
  const [then, now] = race<Inputs, Inputs>(
    runs,
    Object.entries({ before, gzip }).map(([name, call]) => ({
      name,
      run: (inputs) => inputs.map((input) => call(input, { level })),
      check: (results, inputs) =>
        assertSameBytes(gunzipSync(Buffer.concat(results)), Buffer.concat(inputs), name),
    })),
    { rounds: roundsOr(7) },
  );
  const sizesBy = (call: (input: Uint8Array, options: { level: number }) => Uint8Array): number[] =>
    runs.map((inputs) => totalLength(inputs.map((input) => call(input, { level }))));
  const sum = (sizes: number[]): number => sizes.reduce((total, size) => total + size, 0);
  const [ours, zlibs] = [sizesBy(gzip), sizesBy(gzipSync)];
  return [
    megabytesPerSecond(totalLength(runs.flat()), now),
    ratio(then / now),
    percentChange(sum(ours), sum(zlibs)),
    percentChange(Math.max(...ours.map((size, index) => size / zlibs[index])), 1),
  ];
}

export async function run(): Promise<void> {
  const folder = process.env.HUFFKIT_BASELINE;
  if (!folder) return printSkipped('baseline', 'HUFFKIT_BASELINE names no built checkout');
  const before = (await import(pathToFileURL(join(folder, 'dist/gzip.js')).href)).gzip;
  const kinds = loadKinds();
  const rowsOf = (title: string, level: number, cut: (file: Uint8Array) => Inputs): string[][] =>
    kinds.map(([kind, files]) => [`${title}: ${kind}`, ...compare(files.map(cut), level, before)]);
  printTable(
    `gzip beside ${folder}`,
    ['', 'MB/s', 'Speed', 'Size against node:zlib', 'Worst file'],
    [
      ...[1, 6, 9].flatMap((level) => rowsOf(`Level ${level}`, level, (file) => [file])),
      ...rowsOf('Messages', 6, messagesOf),
    ],
  );
}
