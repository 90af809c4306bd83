import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HUFFKIT, hasProgram, inScratchFolder, shell } from './command.ts';
import { count, printTable } from './report.ts';

const MILLIONS_OF_BASES = { A: 110, C: 5, G: 25, T: 60 };
const COPIES_IN_PIPE = 25;

function shuffledChromosome(): Uint8Array {
  const bases = Buffer.concat(
    Object.entries(MILLIONS_OF_BASES).map(([base, share]) => Buffer.alloc(share * 1e6, base)),
  );
  for (let last = bases.length - 1, state = 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (last + 1));
    const base = bases[last];
    bases[last] = bases[other];
    bases[other] = base;
  }
  return bases;
}

/** Peak memory of the command on a chromosome, as a file and as a pipe 25 times its size. */
export function run(): void {
  if (!hasProgram('time')) return;
  inScratchFolder((folder) => {
    const measured = (command: string): string =>
      `env time -f '%M %e' -o ${command}.txt ${HUFFKIT} ${command} -q`;
    const figures = (command: string): string[] => {
      const [kibibytes, seconds] = readFileSync(join(folder, `${command}.txt`), 'utf8')
        .trim()
        .split(' ');
      return [count((Number(kibibytes) * 1024) / 1e6), seconds];
    };
    const row = (name: string, packed: number): string[] => [
      name,
      count(packed),
      ...figures('compress'),
      ...figures('decompress'),
    ];

    writeFileSync(join(folder, 'bases'), shuffledChromosome());
    shell(
      `${measured('compress')} bases; ${measured('decompress')} bases.huf -o back; cmp bases back`,
      folder,
    );
    const file = row('200 MB file', statSync(join(folder, 'bases.huf')).size);

    const copies = `for copy in $(seq ${COPIES_IN_PIPE}); do cat bases; done`;
    shell(
      `${copies} | ${measured('compress')} > long.huf; cat long.huf | ${measured('decompress')} | cmp - <(${copies})`,
      folder,
    );
    const pipe = row('5 GB pipe', statSync(join(folder, 'long.huf')).size);

    printTable(
      'A chromosome through the command',
      ['', 'Compressed bytes', 'Compress peak MB', 'Seconds', 'Decompress peak MB', 'Seconds'],
      [file, pipe],
    );
  });
}
