import { join } from 'node:path';
import { inScratchFolder } from './command.ts';
import { loadCorpus } from './corpus.ts';
import { printTable } from './report.ts';
import { bothWays, GAIN_COLUMNS, gainCells, hasTwoCores, raceThreads, writeRepeated } from './thread-race.ts';

/** An even number of blocks, so that both threads work to the end. */
const FOUR_BLOCKS = 4 << 23;

export function run(): void {
  if (!hasTwoCores('threads-predict')) return;
  inScratchFolder((folder) => {
    writeRepeated(join(folder, 'blocks'), Buffer.concat(loadCorpus().map(({ bytes }) => bytes)), FOUR_BLOCKS);
    const cases = bothWays('predict', 'compress -m predict', 'blocks');
    const rows = cases.map((each) => gainCells(each, raceThreads(each, folder), folder));
    printTable('`predict` on two threads against one', GAIN_COLUMNS, rows);
  });
}
