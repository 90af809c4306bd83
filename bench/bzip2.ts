import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { bunzip2, bzip2 } from 'huffkit/bzip2';
import { printCodecs } from './codecs.ts';
import { hasProgram, inScratchFolder, program } from './command.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { assertSameBytes, raceAsync, restoresTo, roundsOr } from './measure.ts';
import { printTable } from './report.ts';
import { javaScriptSample, machineCodeSample } from './samples.ts';
import { bothWays, GAIN_COLUMNS, gainCells, hasTwoCores, raceThreads, writeRepeated } from './thread-race.ts';

const require = createRequire(import.meta.url);
const ROUNDS = roundsOr(3);

const ENCODERS = [program('bzip2', '-9c'), program('lbzip2', '-n1 -9c'), { name: 'huffkit', run: bzip2 }];
const DECODERS = [program('bzip2', '-dc'), program('lbzip2', '-n1 -dc'), { name: 'huffkit', run: bunzip2 }];
const OTHER_DECODERS = [
  {
    name: 'seek-bzip',
    run: (input: Uint8Array): Uint8Array => require('seek-bzip').decode(Buffer.from(input)),
  },
  {
    name: 'unbzip2-stream',
    run: (input: Uint8Array) =>
      buffer(new Readable().wrap(Readable.from([Buffer.from(input)]).pipe(require('unbzip2-stream')()))),
  },
].map((decoder) => ({ ...decoder, isSlow: true }));

/** bzip2 must restore every result, and all decode what it wrote. */
async function compare(
  title: string,
  files: Uint8Array[],
  others: typeof OTHER_DECODERS = [],
): Promise<void> {
  const packed = ENCODERS.map((): Uint8Array[] => []);
  const encoding = await raceAsync<Uint8Array, Uint8Array>(
    files,
    ENCODERS.map((encoder, which) => {
      const checks = files.map((file) => restoresTo(file, DECODERS[0].run, encoder.name));
      return {
        ...encoder,
        run: (file) => encoder.run(file),
        check(result, _file, index) {
          checks[index](result);
          packed[which][index] = result;
        },
      };
    }),
    { rounds: ROUNDS },
  );
  const decoders = [...DECODERS, ...others];
  const decoding = await raceAsync<Uint8Array, Uint8Array>(
    files,
    decoders.map((decoder) => ({
      ...decoder,
      run: (_file, index) => decoder.run(packed[0][index]),
      check: (result, file) => assertSameBytes(result, file, decoder.name),
    })),
    { rounds: ROUNDS },
  );
  printCodecs(
    `bzip2 of ${title}`,
    totalLength(files),
    decoders.map(({ name }, which) => ({
      name,
      size: totalLength(packed[which] ?? []),
      encodeSeconds: encoding[which] ?? 0,
      decodeSeconds: decoding[which],
    })),
  );
}

export async function run(): Promise<void> {
  const corpus = loadCorpus().map(({ bytes }) => bytes);
  if (hasProgram('bzip2') && hasProgram('lbzip2')) {
    await compare('the corpus', corpus, OTHER_DECODERS);
    await compare('JavaScript and machine code', [javaScriptSample(), machineCodeSample()]);
  }
  if (!hasTwoCores('bzip2 on threads')) return;
  inScratchFolder((folder) => {
    writeRepeated(join(folder, 'large'), Buffer.concat(corpus), 200e6);
    const rows = bothWays('bzip2', 'bzip2', 'large').map((each) =>
      gainCells(each, raceThreads(each, folder), folder),
    );
    printTable('bzip2 on two threads against one', GAIN_COLUMNS, rows);
  });
}
