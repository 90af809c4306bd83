import zlib from 'node:zlib';
import { totalLength } from './corpus.ts';
import { type Contender, type RaceOptions, race, restoresTo } from './measure.ts';
import { count, megabytesPerSecond, percentChange, ratio } from './report.ts';

export type Runner = Omit<Contender<Uint8Array, Uint8Array>, 'check'>;

export interface Standing {
  name: string;
  size: number;
  seconds: number;
}

export const SIZE_COLUMNS = ['Bytes', 'Size', 'MB/s', 'Speed'];

/** Races makers of gzip. node:zlib must restore every result. */
export function raceGzip(
  files: readonly Uint8Array[],
  runners: readonly Runner[],
  options?: RaceOptions<Uint8Array>,
): Standing[] {
  const results = runners.map((): Uint8Array[] => []);
  const checks = runners.map(({ name }) => files.map((file) => restoresTo(file, zlib.gunzipSync, name)));
  const seconds = race<Uint8Array, Uint8Array>(
    files,
    runners.map((runner, which) => ({
      ...runner,
      check(result, _file, index) {
        checks[which][index](result);
        results[which][index] = result;
      },
    })),
    options,
  );
  return runners.map(({ name }, which) => ({
    name,
    size: totalLength(results[which]),
    seconds: seconds[which],
  }));
}

/** The cells under SIZE_COLUMNS. */
export function sizeCells({ size, seconds }: Standing, base: Standing, plainSize: number): string[] {
  return [
    count(size),
    percentChange(size, base.size),
    megabytesPerSecond(plainSize, seconds),
    ratio(base.seconds / seconds),
  ];
}
