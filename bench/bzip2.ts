import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { bunzip2, bzip2 } from 'huffkit/bzip2';
import { HUFFKIT, hasProgram, inScratchFolder, program, shell, timeLine } from './command.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { assertSameBytes, median, roundsOr } from './measure.ts';
import { count, megabytesPerSecond, percentChange, printTable, ratio } from './report.ts';
import { javaScriptSample, machineCodeSample } from './samples.ts';

interface Way {
  run(input: Uint8Array): Uint8Array | Promise<Uint8Array>;
  /** Of the last run, for a program that the shell times. */
  elapsed?(): number;
}

const require = createRequire(import.meta.url);
const viaStream = (input: Uint8Array) =>
  buffer(new Readable().wrap(Readable.from([Buffer.from(input)]).pipe(require('unbzip2-stream')())));

async function timeAll({ run, elapsed }: Way, inputs: Uint8Array[]): Promise<[number, Uint8Array[]]> {
  const outputs: Uint8Array[] = [];
  let seconds = 0;
  for (const input of inputs) {
    const start = performance.now();
    outputs.push(await run(input));
    seconds += elapsed?.() ?? (performance.now() - start) / 1000;
  }
  return [seconds, outputs];
}

/** All decode what bzip2 wrote. Those that only decode are slow, and run once. */
async function race(title: string, files: Uint8Array[], withLibraries: boolean): Promise<void> {
  const contenders: [name: string, decode: Way, encode?: Way][] = [
    ['bzip2', program('bzip2', '-dc'), program('bzip2', '-9c')],
    ['lbzip2', program('lbzip2', '-n1 -dc'), program('lbzip2', '-n1 -9c')],
    ['huffkit', { run: bunzip2 }, { run: bzip2 }],
  ];
  if (withLibraries)
    contenders.push(
      ['seek-bzip', { run: (input) => require('seek-bzip').decode(Buffer.from(input)) }],
      ['unbzip2-stream', { run: viaStream }],
    );
  const check = (found: Uint8Array[], name: string): void =>
    assertSameBytes(Buffer.concat(found), Buffer.concat(files), name);
  const runs = contenders.map(() => ({ size: 0, encoding: [] as number[], decoding: [] as number[] }));
  let common: Uint8Array[] | undefined;
  bunzip2(bzip2(files[0]));
  for (let round = 0; round < roundsOr(3); round++) {
    for (const [which, [name, decode, encode]] of contenders.entries()) {
      if (encode) {
        const [seconds, coded] = await timeAll(encode, files);
        common ??= coded;
        check(
          coded.map((bytes) => bunzip2(bytes)),
          name,
        );
        runs[which].encoding.push(seconds);
        runs[which].size = totalLength(coded);
      } else if (round > 0) continue;
      const [seconds, contents] = await timeAll(decode, common as Uint8Array[]);
      check(contents, name);
      runs[which].decoding.push(seconds);
    }
  }
  const speeds = (seconds: number[], base: number[]): string[] =>
    seconds.length > 0
      ? [megabytesPerSecond(totalLength(files), median(seconds)), ratio(median(base) / median(seconds))]
      : ['', ''];
  printTable(
    `bzip2 of ${title}`,
    ['', 'Bytes', 'Size', 'Encode MB/s', 'Encode', 'Decode MB/s', 'Decode'],
    runs.map(({ size, encoding, decoding }, which) => [
      contenders[which][0],
      ...(size > 0 ? [count(size), percentChange(size, runs[0].size)] : ['', '']),
      ...speeds(encoding, runs[0].encoding),
      ...speeds(decoding, runs[0].decoding),
    ]),
  );
}

function raceThreads(data: Uint8Array, folder: string): void {
  writeFileSync(join(folder, 'in'), data);
  const rows = Object.entries({ bzip2: 'in > in.bz2', bunzip2: 'in.bz2 > out' }).map(([command, files]) => {
    const rounds = Array.from({ length: roundsOr(3) }, () =>
      [1, 2].map((threads) => timeLine(`${HUFFKIT} ${command} --threads ${threads} -c ${files}`, folder)),
    );
    const [one, two] = [0, 1].map((which) => median(rounds.map((round) => round[which])));
    return [
      command,
      ...[one, two].map((seconds) => megabytesPerSecond(data.length, seconds)),
      ratio(one / two),
    ];
  });
  shell('cmp in out', folder);
  printTable(
    `The bzip2 commands on ${Math.round(data.length / 1e6)} MB`,
    ['', 'One thread, MB/s', 'Two, MB/s', 'Gain'],
    rows,
  );
}

export async function run(): Promise<void> {
  const corpus = loadCorpus().map(({ bytes }) => bytes);
  if (hasProgram('bzip2') && hasProgram('lbzip2')) {
    await race('the corpus', corpus, true);
    await race('JavaScript and machine code', [javaScriptSample(), machineCodeSample()], false);
  }
  inScratchFolder((folder) => raceThreads(Buffer.alloc(200e6, Buffer.concat(corpus)), folder));
}
