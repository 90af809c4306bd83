// What the command loses to moving bytes: against a plain loop on one thread, and against two processes on two.
import { appendFileSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compress } from 'huffkit';
import { bgzip, gzip } from 'huffkit/gzip';
import { HUFFKIT, hasProgram, inScratchFolder, shell, timeLine } from './command.ts';
import { HAS_CORPUS, loadCorpus } from './corpus.ts';
import { median, roundsOr } from './measure.ts';
import { printTable, ratio } from './report.ts';
import { hasTwoCores, writeRepeated } from './thread-race.ts';

/** The files that stand in for the corpus are for a quick look. */
const SCALE = HAS_CORPUS ? 1 : 0.1;
const [LARGE, FOR_BZIP2] = [300e6 * SCALE, 80e6 * SCALE];
const PIECE_SIZE = 2 ** 21;
const LOOP = `'${process.execPath}' '${resolve('bench/plain-loop.js')}'`;

/** Where the output goes, for the first process and for a second beside it. */
const TARGETS = { '/dev/null': ['/dev/null', '/dev/null'], 'a file': ['out-1', 'out-2'] };

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The median seconds of each line. They take turns. */
function raceLines(lines: string[], folder: string): number[] {
  const rounds = Array.from({ length: roundsOr(3) }, () =>
    lines.map((line) => {
      // Freeing the last round's files is no part of the work.
      shell('rm -rf out-*', folder);
      return timeLine(line, folder);
    }),
  );
  return lines.map((_, index) => median(rounds.map((round) => round[index])));
}

/** A library call needs a whole member, so the loop reads a file of many. Gives the loop's arguments for it. */
function writePieces(folder: string, pack: (piece: Uint8Array) => Uint8Array): string {
  const plain = readFileSync(join(folder, 'large'));
  const sizes: number[] = [];
  shell('rm -f pieces', folder);
  for (let at = 0; at < plain.length; at += PIECE_SIZE) {
    const piece = pack(plain.subarray(at, at + PIECE_SIZE));
    appendFileSync(join(folder, 'pieces'), piece);
    sizes.push(piece.length);
  }
  shell('sync pieces', folder);
  return `pieces ${sizes.join(' ')}`;
}

function raceOneThread(folder: string): void {
  const cases = [
    ['compress -m huffman', 'compress -m huffman', 'large', 'compress', (piece: Uint8Array) => piece],
    ['decompress', 'decompress', 'large.huf', 'decompress', (piece: Uint8Array) => compress(piece)],
    ['gunzip', 'gunzip', 'large.gz', 'gunzip', (piece: Uint8Array) => gzip(piece)],
    ['BGZF decoding', 'decompress', 'large.bgz', 'gunzip', (piece: Uint8Array) => bgzip(piece)],
  ] as const;
  const rows = cases.flatMap(([name, words, input, call, pack]) => {
    const loop = `${LOOP} ${call} ${writePieces(folder, pack)}`;
    const command = (threads: number): string => `${HUFFKIT} ${words} --threads ${threads} -c ${input}`;
    const check = call === 'compress' ? `${HUFFKIT} decompress | cmp - large` : 'cmp - large';
    for (const line of [loop, command(1), command(2)]) shell(`${line} | ${check}`, folder);
    return Object.entries(TARGETS).map(([target, [path]]) => {
      const times = raceLines(
        [loop, command(1), command(2)].map((line) => `${line} > ${path}`),
        folder,
      );
      return [
        `${name}, to ${target}`,
        ...times.map((time) => time.toFixed(2)),
        percent(times[0] / times[1]),
        ratio(times[1] / times[2]),
      ];
    });
  });
  printTable(
    'The command against a plain loop',
    ['', 'Loop, s', 'One thread, s', 'Two, s', 'Share of the loop', 'Two against one'],
    rows,
  );
}

function raceTwoThreads(folder: string): void {
  const cases: [words: string, (path: string) => string, peer?: string][] = [
    ['gzip', (path) => `-c large > ${path}`, 'pigz -p 2'],
    ['bzip2', (path) => `-c medium > ${path}`, 'lbzip2 -n 2'],
    ['bunzip2', (path) => `-c medium.bz2 > ${path}`, 'lbzip2 -d -n 2'],
    ['zip', (path) => `-qr - files > ${path}`],
    ['unzip', (path) => (path === '/dev/null' ? '-tqq files.zip' : `-q files.zip -d ${path}`)],
  ];
  const rows = cases.flatMap(([words, rest, peer]) =>
    Object.entries(TARGETS).map(([target, [first, second]]) => {
      const command = (threads: number, path: string): string =>
        `${HUFFKIT} ${words} --threads ${threads} ${rest(path)}`;
      const peers = peer && hasProgram(peer.split(' ')[0]) ? [`${peer} ${rest(first)}`] : [];
      const [apart, together, theirs] = raceLines(
        [`${command(1, second)} & ${command(1, first)}; wait $!`, command(2, first), ...peers],
        folder,
      );
      return [
        `${words}, to ${target}`,
        apart.toFixed(2),
        together.toFixed(2),
        percent(apart / 2 / together),
        theirs ? `${peer}: ${theirs.toFixed(2)}` : '',
      ];
    }),
  );
  if (hasProgram('bgzip'))
    rows.push([
      'BGZF decoding',
      '',
      '',
      '',
      `bgzip -@ 2: ${raceLines(['bgzip -@ 2 -dc large.bgz > /dev/null'], folder)[0].toFixed(2)}`,
    ]);
  printTable(
    'Two threads against two processes',
    ['', 'Two files in two processes, s', 'One on two threads, s', 'Share', 'Native, s'],
    rows,
  );
}

export function run(): void {
  const whole = Buffer.concat(loadCorpus().map(({ bytes }) => bytes));
  inScratchFolder((folder) => {
    writeRepeated(join(folder, 'large'), whole, LARGE);
    writeRepeated(join(folder, 'medium'), whole, FOR_BZIP2);
    shell(
      `${HUFFKIT} compress -q -m huffman large; ${HUFFKIT} gzip -k large; ${HUFFKIT} gzip --bgzf -c large > large.bgz
       ${HUFFKIT} bzip2 -k medium; mkdir files; split -b 1M large files/; ${HUFFKIT} zip -qr files.zip files; sync`,
      folder,
    );
    raceOneThread(folder);
    if (hasTwoCores('transport')) raceTwoThreads(folder);
  });
}
