import { gzip } from 'huffkit/gzip';
import { hasProgram, program } from './command.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { type Runner, raceGzip, SIZE_COLUMNS, sizeCells } from './deflate-race.ts';
import { printTable } from './report.ts';

/** One round with no warm-up, since zopfli takes minutes. */
export function run(): void {
  const corpus = loadCorpus();
  const runners = [10, 11, 12].map(
    (level): Runner => ({ name: `huffkit ${level}`, run: (file) => gzip(file, { level }) }),
  );
  if (hasProgram('zopfli')) runners.unshift(program('zopfli', '-c'));
  const files = corpus.map((file) => file.bytes);
  const standings = raceGzip(files, runners, { rounds: 1, warmUps: 0 });
  const rows = standings.map((one) => [one.name, ...sizeCells(one, standings[0], totalLength(files))]);
  printTable('The smallest gzip of the corpus', ['', ...SIZE_COLUMNS], rows);
}
