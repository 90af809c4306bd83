// How long timers wait while streams and async calls work, what that costs, and what many calls take.
import { execFileSync } from 'node:child_process';
import { gunzipSync } from 'node:zlib';
import { type Codec, Gunzip, Gzip, gunzip, gzip, gzipStream } from 'huffkit/gzip';
import { createGunzip, createGzip, gunzipAsync, gzipAsync } from 'huffkit/node';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, median, ROUNDS, restoresTo } from './measure.ts';
import { count, megabytesPerSecond, printTable, ratio } from './report.ts';

const MIB = 2 ** 20;
const CHUNK_SIZE = 32 * MIB;
const CALLS = 50;

type Work = () => Promise<Uint8Array[]> | Uint8Array[];

interface Case {
  name: string;
  content: Uint8Array;
  /** The same work, with no thought for the event loop. */
  blocking: Work;
  inTurns: Work;
  isDecoding?: boolean;
}

/** The seconds that `work` takes, and the longest that a timer of 1 ms waits meanwhile. */
async function watch(
  work: Work,
  check: (result: Uint8Array) => void,
): Promise<{ seconds: number; wait: number }> {
  await new Promise((resolve) => setTimeout(resolve, 20));
  const start = performance.now();
  let [last, wait] = [start, 0];
  const tick = (): void => {
    const now = performance.now();
    [wait, last] = [Math.max(wait, now - last), now];
  };
  const timer = setInterval(tick, 1);
  const pieces = await work();
  tick();
  clearInterval(timer);
  check(Buffer.concat(pieces));
  return { seconds: (last - start) / 1000, wait };
}

async function collect(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  for await (const piece of stream) pieces.push(piece);
  return pieces;
}

/** What a stream does, in one go. */
function pullAll(codec: Codec, data: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < data.length; at += MIB / 4)
    pieces.push(...codec.push(data.subarray(at, at + MIB / 4)));
  return [...pieces, ...codec.end()];
}

function casesAt(level: number, whole: Buffer): Case[] {
  const content = whole.subarray(0, CHUNK_SIZE);
  const parts = Array.from({ length: CALLS }, (_, index) => whole.subarray(index * MIB, (index + 1) * MIB));
  const blocking = () => pullAll(new Gzip({ level }), content);
  const throughWeb = () => {
    const { readable, writable } = gzipStream({ level });
    const writer = writable.getWriter();
    return Promise.all([collect(readable), writer.write(content), writer.close()]).then(([pieces]) => pieces);
  };
  return [
    {
      name: `${level}: createGzip, 32 MiB`,
      content,
      blocking,
      inTurns: () => collect(createGzip({ level }).end(content)),
    },
    { name: `${level}: gzipStream, 32 MiB`, content, blocking, inTurns: throughWeb },
    {
      name: `${level}: 50 gzipAsync of 1 MiB`,
      content: whole,
      blocking: () => parts.map((part) => gzip(part, { level })),
      inTurns: () => Promise.all(parts.map((part) => gzipAsync(part, { level }))),
    },
  ];
}

function decodingCases(whole: Buffer): Case[] {
  const content = whole.subarray(0, CHUNK_SIZE);
  const packed = gzip(content);
  const shared = { content, isDecoding: true, blocking: () => [gunzip(packed)] };
  return [
    {
      ...shared,
      name: 'createGunzip, 32 MiB',
      blocking: () => pullAll(new Gunzip(), packed),
      inTurns: () => collect(createGunzip().end(packed)),
    },
    { ...shared, name: 'gunzipAsync, 32 MiB', inTurns: async () => [await gunzipAsync(packed)] },
  ];
}

async function timers(whole: Buffer): Promise<void> {
  const rows: string[][] = [];
  for (const each of [...[1, 6, 9].flatMap((level) => casesAt(level, whole)), ...decodingCases(whole)]) {
    const check = each.isDecoding
      ? (result: Uint8Array) => assertSameBytes(result, each.content, each.name)
      : restoresTo(each.content, gunzipSync, each.name);
    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++) {
      // Each goes first in every other round, so that neither always collects the other's garbage.
      const early = round % 2 ? await watch(each.inTurns, check) : undefined;
      const blocking = await watch(each.blocking, check);
      rounds.push({ blocking, inTurns: early ?? (await watch(each.inTurns, check)) });
    }
    const waits = rounds.map(({ inTurns }) => inTurns.wait);
    rounds.shift();
    rows.push([
      each.name,
      count(median(waits)),
      count(Math.max(...waits)),
      megabytesPerSecond(each.content.length, median(rounds.map(({ inTurns }) => inTurns.seconds))),
      ratio(median(rounds.map(({ blocking, inTurns }) => blocking.seconds / inTurns.seconds))),
    ]);
  }
  printTable(
    'Timers beside streams and calls',
    ['Level and work', 'Longest wait, ms', 'In any round', 'MB/s', 'Against no turns'],
    rows,
  );
}

/** In a process of its own, whose peak is then that of these calls. */
function manyCalls(content: Uint8Array): void {
  const source = `
    import { readFileSync } from 'node:fs';
    import { gunzipSync } from 'node:zlib';
    import { gzipAsync } from 'huffkit/node';
    const data = readFileSync(0);
    let workers = 0;
    process.on('worker', () => workers++);
    const [before, start] = [process.memoryUsage.rss(), performance.now()];
    const results = await Promise.all(Array.from({ length: 200 }, () => gzipAsync(data)));
    const [peak, seconds] = [1024 * process.resourceUsage().maxRSS, (performance.now() - start) / 1000];
    if (!gunzipSync(results[0]).equals(data) || results.some((result) => Buffer.compare(result, results[0]))) process.exit(1);
    console.log(JSON.stringify([workers, (peak - before - 200 * results[0].length) / 1e6, 2000 / seconds]));`;
  const report = execFileSync(process.execPath, ['--input-type=module', '--eval', source], {
    input: content,
  });
  printTable(
    '200 gzipAsync calls of 10 MB at once',
    ['Workers', 'MB beyond inputs and results', 'MB/s'],
    [JSON.parse(String(report)).map(count)],
  );
}

export async function run(): Promise<void> {
  const whole = Buffer.alloc(CALLS * MIB, Buffer.concat(loadCorpus().map(({ bytes }) => bytes)));
  await timers(whole);
  manyCalls(whole.subarray(0, 10e6));
}
