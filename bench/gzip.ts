import { hasProgram, program } from './command.ts';
import { loadCorpus, totalLength } from './corpus.ts';
import { type Runner, raceGzip, SIZE_COLUMNS, sizeCells } from './deflate-race.ts';
import { type GzipLibrary, type Level, LIBRARIES } from './gzip-peers.ts';
import { printTable } from './report.ts';
import { otherSamples } from './samples.ts';

const LEVELS: readonly Level[] = [1, 6, 9];
const ROUNDS = 3;

function compareLevels(
  title: string,
  files: readonly Uint8Array[],
  libraries: readonly GzipLibrary[],
  native?: string,
): void {
  const rows = LEVELS.flatMap((level) => {
    const runners = libraries.map(({ name, gzip }): Runner => ({ name, run: (file) => gzip(file, level) }));
    if (native) runners.push(program(native, `-c -${level}`));
    const standings = raceGzip(files, runners, { rounds: ROUNDS });
    return standings.map((one) => [
      `${level}: ${one.name}`,
      ...sizeCells(one, standings[0], totalLength(files)),
    ]);
  });
  printTable(title, ['Level', ...SIZE_COLUMNS], rows);
}

export function run(): void {
  const files = loadCorpus().map((file) => file.bytes);
  compareLevels('gzip of the corpus', files, LIBRARIES, ['libdeflate-gzip'].find(hasProgram));
  for (const [kind, sample] of Object.entries(otherSamples())) {
    compareLevels(`gzip of ${kind}`, [sample], [LIBRARIES[0], ...LIBRARIES.slice(-1)]);
  }
}
