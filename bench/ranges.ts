import zlib from 'node:zlib';
import { decompressRange, indexGzip } from 'huffkit';
import { gunzip } from 'huffkit/gzip';
import { assertSameBytes, median, ROUNDS } from './measure.ts';
import { count, megabytesPerSecond, printTable, ratio } from './report.ts';
import { loadDataSets } from './samples.ts';

const LENGTH = 40e6;
const RANGE_LENGTH = 4096;

async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const { kind, files } of loadDataSets()) {
    const content = Buffer.alloc(LENGTH, Buffer.concat(files));
    const file = zlib.gzipSync(content);
    const index = await indexGzip(file);
    assertSameBytes(gunzip(file), content, 'gunzip');
    const rounds: number[][] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const start = Math.floor(((round + 0.5) / ROUNDS) * LENGTH);
      const readRange = async (): Promise<void> =>
        assertSameBytes(
          await decompressRange(file, start, RANGE_LENGTH, { index }),
          content.subarray(start, start + RANGE_LENGTH),
          'the range',
        );
      rounds.push([
        await secondsOf(() => gunzip(file)),
        await secondsOf(() => indexGzip(file)),
        await secondsOf(readRange),
      ]);
    }
    const [plain, indexing, range] = [0, 1, 2].map((which) => median(rounds.map((round) => round[which])));
    const share = `${((100 * index.length) / LENGTH).toFixed(2)}%`;
    rows.push([
      kind,
      megabytesPerSecond(LENGTH, plain),
      megabytesPerSecond(LENGTH, indexing),
      ratio(plain / indexing),
      share,
      count(1000 * range),
    ]);
  }
  printTable(
    `Indexing ${LENGTH / 1e6} MB of gzip`,
    ['', 'gunzip MB/s', 'indexGzip MB/s', 'Speed', 'Index', 'A range, ms'],
    rows,
  );
}
