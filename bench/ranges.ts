import zlib from 'node:zlib';
import { decompressRange, indexGzip } from 'huffkit';
import { gunzip } from 'huffkit/gzip';
import { assertSameBytes, raceAsync } from './measure.ts';
import { count, megabytesPerSecond, printTable, ratio } from './report.ts';
import { loadDataSets } from './samples.ts';

const LENGTH = 40e6;
const RANGES = 7;
const RANGE_LENGTH = 4096;

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const { kind, files } of loadDataSets()) {
    const content = Buffer.alloc(LENGTH, Buffer.concat(files));
    const file = zlib.gzipSync(content);
    const index = await indexGzip(file);
    const starts = Array.from({ length: RANGES }, (_, at) => Math.floor(((at + 0.5) / RANGES) * LENGTH));
    const [plain, indexing] = await raceAsync<Uint8Array, Uint8Array>(
      [file],
      [
        {
          name: 'gunzip',
          run: () => gunzip(file),
          check: (result) => assertSameBytes(result, content, 'gunzip'),
        },
        {
          name: 'indexGzip',
          run: () => indexGzip(file),
          check: (result) => assertSameBytes(result, index, 'indexGzip'),
        },
      ],
    );
    const [reading] = await raceAsync<number, Uint8Array>(starts, [
      {
        name: 'the range',
        run: (start) => decompressRange(file, start, RANGE_LENGTH, { index }),
        check: (result, start) =>
          assertSameBytes(result, content.subarray(start, start + RANGE_LENGTH), 'the range'),
      },
    ]);
    const share = `${((100 * index.length) / LENGTH).toFixed(2)}%`;
    rows.push([
      kind,
      megabytesPerSecond(LENGTH, plain),
      megabytesPerSecond(LENGTH, indexing),
      ratio(plain / indexing),
      share,
      count((1000 * reading) / RANGES),
    ]);
  }
  printTable(
    `Indexing ${LENGTH / 1e6} MB of gzip`,
    ['', 'gunzip MB/s', 'indexGzip MB/s', 'Speed', 'Index', 'A range, ms'],
    rows,
  );
}
