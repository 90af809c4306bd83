import zlib from 'node:zlib';
import { gunzip } from 'huffkit/gzip';
import { inspect } from 'huffkit/inspect';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, race } from './measure.ts';
import { count, printTable, ratio } from './report.ts';

const LEAST_SIZE = 9_000_000;

export function run(): void {
  const files = loadCorpus('inspect')?.filter(({ bytes }) => bytes.length >= LEAST_SIZE);
  if (!files) return;
  const rows = files.map(({ name, bytes }) => {
    const check = (result: Uint8Array): void => assertSameBytes(result, bytes, 'huffkit');
    const [plain, traced] = race<Uint8Array, Uint8Array>(
      [zlib.gzipSync(bytes)],
      [
        { name: 'gunzip', run: (file) => gunzip(file), check },
        { name: 'inspect', run: (file) => inspect(file).content, check },
      ],
    );
    return [name, count(1000 * plain), count(1000 * traced), ratio(traced / plain)];
  });
  printTable('Inspecting 10 MB', ['', 'gunzip, ms', 'inspect, ms', 'Time'], rows);
}
