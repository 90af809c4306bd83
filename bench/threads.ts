import { statSync } from 'node:fs';
import { join } from 'node:path';
import { hasProgram, inScratchFolder, shell } from './command.ts';
import { HAS_CORPUS, loadCorpus } from './corpus.ts';
import { count, printTable, ratio } from './report.ts';
import { javaScriptSample } from './samples.ts';
import {
  bothWays,
  type Case,
  GAIN_COLUMNS,
  gainCells,
  hasTwoCores,
  raceThreads,
  THREAD_COUNTS,
  writeRepeated,
} from './thread-race.ts';

/** The files that stand in for the corpus are for a quick look. */
const SCALE = HAS_CORPUS ? 1 : 0.1;
const LARGE = 400e6 * SCALE;
const MEDIUM = 120e6 * SCALE;

function gzipOf(name: string, plain: string): Case {
  return { name, words: 'gzip -6', input: plain, output: `${plain}.gz`, plain };
}

const BESIDE_PIGZ = gzipOf('gzip -6', 'large');

const GZIPS = [
  BESIDE_PIGZ,
  gzipOf('gzip -6, JavaScript', 'script'),
  { ...gzipOf('gzip -6, to its own file', 'medium'), suffix: '.gz' },
];

const OTHERS = [...bothWays('BGZF', 'gzip --bgzf -6', 'large'), ...bothWays('huffman', 'compress', 'large')];

function printBesidePigz(times: readonly number[], folder: string): void {
  const sizes = [BESIDE_PIGZ.output, 'pigz.gz'].map((name) => count(statSync(join(folder, name)).size));
  printTable(
    `huffkit gzip -6 against pigz -6, on ${LARGE / 1e6} MB`,
    ['Threads', 'huffkit, s', 'pigz, s', 'Speed', 'huffkit, bytes', 'pigz, bytes'],
    THREAD_COUNTS.map((threads, index) => {
      const [ours, theirs] = [times[index], times[THREAD_COUNTS.length + index]];
      return [String(threads), ours.toFixed(2), theirs.toFixed(2), ratio(theirs / ours), ...sizes];
    }),
  );
}

export function run(): void {
  if (!hasTwoCores('threads')) return;
  const whole = Buffer.concat(loadCorpus().map(({ bytes }) => bytes));
  const pigz = hasProgram('pigz')
    ? THREAD_COUNTS.map((threads) => `pigz -6 -p ${threads} -c large > pigz.gz`)
    : [];
  inScratchFolder((folder) => {
    writeRepeated(join(folder, 'large'), whole, LARGE);
    writeRepeated(join(folder, 'medium'), whole, MEDIUM);
    writeRepeated(join(folder, 'script'), javaScriptSample(), LARGE);
    // Or the system would write these out on one of the two cores, during a race.
    shell('sync large medium script', folder);

    const cases = [...GZIPS, ...OTHERS];
    const times = cases.map((each) => raceThreads(each, folder, each === BESIDE_PIGZ ? pigz : []));
    for (const { output, plain } of GZIPS) shell(`gzip -dc ${output} | cmp - ${plain}`, folder);
    printTable(
      'Two threads against one',
      GAIN_COLUMNS,
      cases.map((each, index) => gainCells(each, times[index], folder)),
    );
    if (pigz.length > 0) printBesidePigz(times[cases.indexOf(BESIDE_PIGZ)], folder);
  });
}
