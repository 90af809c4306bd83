// The whole command on one thread and on two, from a file to a file.
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { HUFFKIT, hasProgram, inScratchFolder, shell, timeLine } from './command.ts';
import { loadCorpus } from './corpus.ts';
import { median, ROUNDS } from './measure.ts';
import { count, megabytesPerSecond, printSkipped, printTable, ratio } from './report.ts';

const LARGE = 400e6;
/** An even number of blocks, so that both threads work to the end. */
const FOUR_PREDICT_BLOCKS = 4 << 23;

interface Case {
  name: string;
  /** The command but for its thread count and input. */
  words: string;
  input: string;
  output: string;
  /** The plain file that the work is about. */
  plain: string;
}

/** A case that decodes reads the output of the one before it, and so verifies that. */
function bothWays(name: string, pack: string, plain: string): Case[] {
  return [
    { name, words: pack, input: plain, output: 'packed', plain },
    { name: `${name}, decoding`, words: 'decompress', input: 'packed', output: 'restored', plain },
  ];
}

const GZIP: Case = { name: 'gzip -6', words: 'gzip -6', input: 'large', output: 'large.gz', plain: 'large' };

const OTHERS = [
  ...bothWays('BGZF', 'gzip --bgzf -6', 'large'),
  ...bothWays('huffman', 'compress', 'large'),
  ...bothWays('predict', 'compress -m predict', 'blocks'),
];

const lineFor = ({ words, input, output }: Case, threads: number): string =>
  `${HUFFKIT} ${words} --threads ${threads} -c ${input} > ${output}.${threads}`;

/** The median seconds of each line. They take turns. */
function raceLines(lines: string[], folder: string): number[] {
  const rounds = Array.from({ length: Math.min(ROUNDS, 3) }, () =>
    lines.map((line) => timeLine(line, folder)),
  );
  return lines.map((_, index) => median(rounds.map((times) => times[index])));
}

export function run(): void {
  const corpus = loadCorpus();
  if (availableParallelism() < 2) {
    printSkipped('threads', 'there is only one core');
    return;
  }
  const whole = Buffer.concat(corpus.map(({ bytes }) => bytes));
  inScratchFolder((folder) => {
    const sizeOf = (name: string): number => statSync(join(folder, name)).size;
    for (let at = 0; at < LARGE; at += whole.length)
      appendFileSync(join(folder, 'large'), whole.subarray(0, LARGE - at));
    writeFileSync(join(folder, 'blocks'), Buffer.alloc(FOUR_PREDICT_BLOCKS, whole));

    function row({ name, plain, output }: Case, [one, two]: number[]): string[] {
      shell(`cmp ${output}.1 ${output}.2; mv ${output}.2 ${output}; rm ${output}.1`, folder);
      if (output === 'restored') shell(`cmp restored ${plain}`, folder);
      const speeds = [one, two].map((seconds) => megabytesPerSecond(sizeOf(plain), seconds));
      return [name, count(sizeOf(plain) / 1e6), ...speeds, ratio(one / two)];
    }

    const counts = [1, 2];
    const pigz = hasProgram('pigz')
      ? counts.map((threads) => `pigz -6 -p ${threads} -c large > pigz.gz`)
      : [];
    const times = raceLines([...counts.map((threads) => lineFor(GZIP, threads)), ...pigz], folder);
    const rows = [row(GZIP, times)];
    shell('gzip -dc large.gz | cmp - large', folder);
    for (const each of OTHERS) rows.push(row(each, raceLines([lineFor(each, 1), lineFor(each, 2)], folder)));
    printTable('Two threads against one', ['', 'MB', 'One, MB/s', 'Two, MB/s', 'Gain'], rows);

    if (pigz.length === 0) return;
    printTable(
      'huffkit gzip -6 against pigz -6, on 400 MB',
      ['Threads', 'huffkit, s', 'pigz, s', 'Speed', 'huffkit, bytes', 'pigz, bytes'],
      counts.map((threads, index) => {
        const [ours, theirs] = [times[index], times[counts.length + index]];
        const sizes = ['large.gz', 'pigz.gz'].map((name) => count(sizeOf(name)));
        return [String(threads), ours.toFixed(2), theirs.toFixed(2), ratio(theirs / ours), ...sizes];
      }),
    );
  });
}
