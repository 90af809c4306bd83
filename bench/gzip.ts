import { gzip } from 'huffkit/gzip';
import { hasProgram, program } from './command.ts';
import { totalLength } from './corpus.ts';
import { type Runner, raceGzip, SIZE_COLUMNS, sizeCells } from './deflate-race.ts';
import { type GzipLibrary, type Level, LIBRARIES } from './gzip-peers.ts';
import { roundsOr } from './measure.ts';
import { count, megabytesPerSecond, percentChange, printTable } from './report.ts';
import { type DataSet, loadDataSets } from './samples.ts';

const LEVELS: readonly Level[] = [1, 6, 9];
const IGZIP_LEVELS = [0, 1, 2, 3];
const ROUNDS = roundsOr(3);

/** All of igzip's levels are made for speed, so they stand beside level 1. */
function nativePrograms(): (level: Level) => Runner[] {
  const [hasLibdeflate, hasIgzip] = ['libdeflate-gzip', 'igzip'].map(hasProgram);
  const igzips = IGZIP_LEVELS.map((own) => ({ ...program('igzip', `-c -n -${own}`), name: `igzip -${own}` }));
  return (level) => [
    ...(hasLibdeflate ? [program('libdeflate-gzip', `-c -${level}`)] : []),
    ...(hasIgzip && level === 1 ? igzips : []),
  ];
}

function comparePeers(
  { title, files }: DataSet,
  libraries: readonly GzipLibrary[],
  programsAt: (level: Level) => Runner[] = () => [],
): void {
  const rows = LEVELS.flatMap((level) => {
    const runners = libraries.map(
      (library): Runner => ({ ...library, run: (file) => library.gzip(file, level) }),
    );
    const standings = raceGzip(files, [...runners, ...programsAt(level)], { rounds: ROUNDS });
    return standings.map((one) => [
      `${level}: ${one.name}`,
      ...sizeCells(one, standings[0], totalLength(files)),
    ]);
  });
  printTable(`gzip of ${title}`, ['Level', ...SIZE_COLUMNS], rows);
}

function compareLevels({ title, files }: DataSet): void {
  const runners = [1, 2, 3, 4, 5, 6, 7, 8, 9].map(
    (level): Runner => ({ name: String(level), run: (file) => gzip(file, { level }) }),
  );
  const standings = raceGzip(files, runners, { rounds: ROUNDS });
  printTable(
    `Each level on ${title}`,
    ['Level', 'Bytes', 'Against the level before', 'MB/s'],
    standings.map(({ name, size, seconds }, index) => [
      name,
      count(size),
      index === 0 ? '' : percentChange(size, standings[index - 1].size),
      megabytesPerSecond(totalLength(files), seconds),
    ]),
  );
}

export function run(): void {
  const [corpus, ...others] = loadDataSets();
  comparePeers(corpus, LIBRARIES, nativePrograms());
  for (const set of others) comparePeers(set, [LIBRARIES[0], ...LIBRARIES.slice(-1)]);
  compareLevels(corpus);
}
