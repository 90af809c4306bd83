// gzip and gunzip in browsers, Bun and Deno, beside what each has built in.
import { gzipSync } from 'node:zlib';
import { loadCorpus, totalLength } from '../corpus.ts';
import { SIZE_COLUMNS, sizeCells } from '../deflate-race.ts';
import { IS_SHORT, roundsOr } from '../measure.ts';
import { printSkipped, printTable } from '../report.ts';
import type { Job } from './contest.ts';
import { HOSTS, type Inputs } from './hosts.ts';

/** Everyone decodes what Node's zlib wrote at level 6. */
export async function run(): Promise<void> {
  const files = loadCorpus().map((file) => file.bytes);
  const inputs: Inputs = new Map();
  for (const [index, file] of files.entries())
    inputs.set(`plain-${index}`, file).set(`packed-${index}`, gzipSync(file));
  const job: Job = { fileCount: files.length, rounds: roundsOr(3), warmUps: 1, isShort: IS_SHORT };

  for (const host of HOSTS) {
    if (!host.executable) {
      printSkipped(host.name, 'it is not installed');
      continue;
    }
    const { version, results } = await host.run(host.executable, job, inputs);
    const rows = Object.entries(results).flatMap(([work, entries]) =>
      entries.map((entry) => {
        const [bytes, size, ...speed] = sizeCells(entry, entries[0], totalLength(files));
        return [`${work}: ${entry.name}`, ...(work === 'gunzip' ? ['', ''] : [bytes, size]), ...speed];
      }),
    );
    printTable(`${host.name} ${version}`, ['', ...SIZE_COLUMNS], rows);
  }
}
