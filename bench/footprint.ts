// What huffkit costs before it does much work: start-up, bundle size, and memory for each live stream.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundleSize } from '../scripts/bundle-size.ts';
import { HUFFKIT, inScratchFolder, shell, timeLine } from './command.ts';
import { median, ROUNDS } from './measure.ts';
import { count, printTable, ratio } from './report.ts';

const MESSAGE = 'to be or not to be, '.repeat(10);
const LIVE_STREAMS = 1000;

/** Median milliseconds of each line of bash. The lines take turns. */
function timeInTurns(lines: readonly string[], folder: string): number[] {
  // Reading extra certificates can take longer than the rest of Node's start, which would flatter a ratio.
  const time = (line: string): number => timeLine(`unset NODE_EXTRA_CA_CERTS; ${line}`, folder);
  const rounds = Array.from({ length: 3 * ROUNDS }, () => lines.map(time));
  return lines.map((_, index) => 1000 * median(rounds.map((round) => round[index])));
}

function startUp(folder: string): void {
  shell(
    `mkdir node_modules; ln -s '${process.cwd()}' node_modules/huffkit; ln -s '${process.cwd()}/node_modules/pako' node_modules`,
    folder,
  );
  const script = (name: string, source: string): string => {
    writeFileSync(join(folder, name), source);
    return `'${process.execPath}' ${name}`;
  };
  const call = (entry: string, name: string, input: string): string =>
    script(
      `${entry.replace('/', '-')}-${name}.mjs`,
      `import { ${name} } from '${entry}'; if (${name}(${input}).length === 0) process.exit(1);`,
    );
  const text = `new TextEncoder().encode('${MESSAGE}')`;
  const packed = `new Uint8Array([${gzipSync(MESSAGE).join()}])`;
  const row = (name: string, ours: string, peer: string, theirs: string): string[] => {
    const [time, peerTime] = timeInTurns([ours, theirs], folder);
    return [
      name,
      time.toFixed(1),
      peer,
      peerTime.toFixed(1),
      (time - peerTime).toFixed(1),
      ratio(time / peerTime),
    ];
  };
  printTable(
    'A fresh process',
    ['', 'huffkit ms', 'Beside', 'Its ms', 'More ms', 'Time ratio'],
    [
      row('Import, one gzip', call('huffkit/gzip', 'gzip', text), 'pako', call('pako', 'gzip', text)),
      row(
        'Import, one gunzip',
        call('huffkit/gzip', 'gunzip', packed),
        'pako',
        call('pako', 'ungzip', packed),
      ),
      row('huffkit --version', `${HUFFKIT} --version > /dev/null`, 'bare Node', script('empty.js', '')),
    ],
  );
}

function bundleSizes(): void {
  const size = (names: string, entry: string): string => count(bundleSize(names, entry, process.cwd()));
  const row = (ours: string, pako: string, fflate: string): string[] => [
    ours,
    size(ours, 'huffkit/gzip'),
    size(ours, 'huffkit/gzip/no-wasm'),
    size(pako, 'pako'),
    size(fflate, 'fflate'),
  ];
  printTable(
    'Bytes in a bundle, minified and gzipped',
    ['Imports', 'huffkit', 'no-wasm', 'pako', 'fflate'],
    [
      row('gunzip', 'ungzip', 'gunzipSync'),
      row('gzip', 'gzip', 'gzipSync'),
      row('gzip, gunzip', 'gzip, ungzip', 'gzipSync, gunzipSync'),
      ['huffman', size('huffman', 'huffkit/codes'), '', '', ''],
      ['compress, decompress', size('compress, decompress', 'huffkit'), '', '', ''],
    ],
  );
}

/** Kilobytes for each of many streams, in a process of their own. `open` is an expression that gives one. */
function kilobytesEach(open: string): string {
  const source = `
    import { Gunzip, Gzip } from 'huffkit/gzip';
    const text = Buffer.from('${MESSAGE}'.repeat(1000));
    const packet = Buffer.concat([...new Gzip().push(text).flush()]);
    const drained = (codec) => (Array.from(codec), codec);
    const open = () => drained(${open});
    const inUse = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    open();
    const before = inUse();
    const streams = Array.from({ length: ${LIVE_STREAMS} }, open);
    process.stdout.write(String((inUse() - before) / streams.length));`;
  const bytes = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', source]);
  return count(Number(String(bytes)) / 1000);
}

function liveStreams(): void {
  printTable(
    `Memory for each of ${count(LIVE_STREAMS)} live streams`,
    ['Stream', 'kB'],
    [
      ['Gzip, flushed after 200 bytes', kilobytesEach('new Gzip().push(text.subarray(0, 200)).flush()')],
      ['Gzip, flushed after 200 kB', kilobytesEach('new Gzip().push(text).flush()')],
      ['Gzip, 400 kB with no flush', kilobytesEach('drained(new Gzip().push(text)).push(text)')],
      ['Gunzip, after 200 kB', kilobytesEach('new Gunzip().push(packet)')],
    ],
  );
}

export function run(): void {
  inScratchFolder(startUp);
  bundleSizes();
  liveStreams();
}
