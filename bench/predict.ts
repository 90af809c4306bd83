import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compress, decompress } from 'huffkit';
import { type CodecResult, printCodecs } from './codecs.ts';
import { hasProgram, inScratchFolder, timeLine } from './command.ts';
import { HAS_CORPUS, loadCorpus, type Sample, totalLength } from './corpus.ts';
import { assertSameBytes } from './measure.ts';
import { loadPrograms } from './programs.ts';
import { count, percentChange, printTable, ratio } from './report.ts';

type Runner = (sample: Sample) => CodecResult;

const LISTED = ['book1', 'enwik-4m', 'genome.fna'];

function runPredict({ bytes }: Sample): CodecResult {
  const start = performance.now();
  const packed = compress(bytes, { method: 'predict' });
  const middle = performance.now();
  const restored = decompress(packed);
  const end = performance.now();
  assertSameBytes(restored, bytes, 'predict');
  return {
    name: 'predict',
    size: packed.length,
    encodeSeconds: (middle - start) / 1000,
    decodeSeconds: (end - middle) / 1000,
  };
}

function runZpaq({ name, bytes }: Sample): CodecResult {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, name), bytes);
    const encodeSeconds = timeLine(`zpaq add a.zpaq ${name} -m5 -t1 &> log`, folder);
    const decodeSeconds = timeLine(`zpaq extract a.zpaq ${name} -to back -t1 &> log`, folder);
    assertSameBytes(readFileSync(join(folder, 'back')), bytes, 'zpaq');
    return {
      name: 'zpaq -m5',
      size: readFileSync(join(folder, 'a.zpaq')).length,
      encodeSeconds,
      decodeSeconds,
    };
  });
}

function printOtherData(runners: readonly Runner[]): void {
  printTable(
    'Prediction on programs and a database',
    [
      '',
      'Bytes',
      ...(runners.length > 1 ? ['zpaq -m5', 'predict', 'Size', 'Encode', 'Decode'] : ['predict']),
    ],
    loadPrograms().map((file) => {
      const results = runners.map((runner) => runner(file));
      const cells = [file.name, count(file.bytes.length), ...results.map(({ size }) => count(size))];
      const [zpaq, ours] = results;
      if (!ours) return cells;
      return [
        ...cells,
        percentChange(ours.size, zpaq.size),
        ratio(zpaq.encodeSeconds / ours.encodeSeconds),
        ratio(zpaq.decodeSeconds / ours.decodeSeconds),
      ];
    }),
  );
}

/** One round, taking turns file by file, since it takes minutes. */
export function run(): void {
  const corpus = loadCorpus();
  const runners = hasProgram('zpaq') ? [runZpaq, runPredict] : [runPredict];
  const byFile = corpus.map((file) => runners.map((runner) => runner(file)));
  const totals = byFile.reduce((sums, results) =>
    sums.map((sum, which) => ({
      name: sum.name,
      size: sum.size + results[which].size,
      encodeSeconds: sum.encodeSeconds + results[which].encodeSeconds,
      decodeSeconds: sum.decodeSeconds + results[which].decodeSeconds,
    })),
  );
  printCodecs('Prediction on the corpus', totalLength(corpus.map((file) => file.bytes)), totals);
  printTable(
    'Prediction, file by file',
    ['', ...totals.map(({ name }) => name)],
    corpus.flatMap(({ name }, index) =>
      LISTED.includes(name) || !HAS_CORPUS ? [[name, ...byFile[index].map(({ size }) => count(size))]] : [],
    ),
  );
  printOtherData(runners);
}
