import zlib from 'node:zlib';
import { gunzip } from 'huffkit/gzip';
import { inspect } from 'huffkit/inspect';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, race } from './measure.ts';
import { count, printTable, ratio } from './report.ts';

export function run(): void {
  const largest = loadCorpus()
    .sort((a, b) => b.bytes.length - a.bytes.length)
    .slice(0, 2);
  const rows = largest.map(({ name, bytes }) => {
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
  printTable('Inspecting the two largest files', ['', 'gunzip, ms', 'inspect, ms', 'Time'], rows);
}
