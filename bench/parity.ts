import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compress, decompress, HuffkitError, repair } from 'huffkit';
import { HUFFKIT, hasProgram, inScratchFolder, timeLine } from './command.ts';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, median } from './measure.ts';
import { count, printTable, ratio } from './report.ts';
import { randomBytes } from './samples.ts';

const TRIALS = 50;

/** huffkit's time includes starting Node and compressing; par2 only protects the compressed file. */
function raceWithPar2(data: Uint8Array): void {
  inScratchFolder((folder) => {
    writeFileSync(join(folder, 'data'), data);
    writeFileSync(join(folder, 'plain.huf'), compress(data));
    const rounds = Array.from({ length: 7 }, () => [
      timeLine('rm -f *.par2; par2 create -qq -r5 -t1 plain.huf > log', folder),
      timeLine(`rm -f data.huf; ${HUFFKIT} compress -q --threads 1 data`, folder),
      timeLine(`rm -f data.huf; ${HUFFKIT} compress -q --threads 1 --parity 5% data`, folder),
    ]);
    assertSameBytes(decompress(readFileSync(join(folder, 'data.huf'))), data, 'huffkit');
    const [theirs, plain, ours] = [0, 1, 2].map((which) => median(rounds.map((round) => round[which])));
    printTable(
      `Adding 5% parity to the corpus, ${count(data.length)} bytes, on one thread`,
      ['', 'Seconds', 'Speed'],
      [
        ['par2 create -r5', theirs.toFixed(2), ratio(1)],
        ['huffkit compress --parity 5%', ours.toFixed(2), ratio(theirs / ours)],
        ['of which parity', (ours - plain).toFixed(2), ratio(theirs / (ours - plain))],
      ],
    );
  });
}

function damageTrial(data: Uint8Array): void {
  const file = compress(data, { parity: 0.05 });
  const draws = new Uint32Array(randomBytes(1 << 16).slice().buffer).values();
  const random = (below: number): number => (draws.next().value as number) % below;
  const burst = (share: number) => (copy: Uint8Array) => {
    const length = Math.floor(file.length * share);
    copy.set(randomBytes(length, 256, random(1e9)), random(file.length - length));
    return copy;
  };
  const flips = (number: number) => (copy: Uint8Array) => {
    for (let flip = 0; flip < number; flip++) copy[random(file.length)] ^= 1 << random(8);
    return copy;
  };
  const kinds: Record<string, (copy: Uint8Array) => Uint8Array> = {
    'start zeroed, up to 64 KiB': (copy) => copy.fill(0, 0, 1 + random(1 << 16)),
    'end cut off, up to 64 KiB': (copy) => copy.subarray(0, -1 - random(1 << 16)),
    'a burst of 3%': burst(0.03),
    '10 bit flips': flips(10),
    'a burst of 6%': burst(0.06),
    '13 bit flips': flips(13),
  };
  const rows = Object.entries(kinds).map(([kind, damage]) => {
    const tally = { repaired: 0, refused: 0, wrong: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      try {
        tally[Buffer.compare(repair(damage(file.slice())), file) === 0 ? 'repaired' : 'wrong']++;
      } catch (error) {
        if (!(error instanceof HuffkitError)) throw error;
        tally.refused++;
      }
    }
    return [kind, ...[TRIALS, ...Object.values(tally)].map(String)];
  });
  printTable(
    `Seeded damage to a file of ${count(file.length)} bytes with 5% parity`,
    ['', 'Tried', 'Repaired', 'Refused', 'Wrong'],
    rows,
  );
}

export function run(): void {
  const corpus = loadCorpus();
  const data = Buffer.concat(corpus.map((file) => file.bytes));
  if (hasProgram('par2')) raceWithPar2(data);
  // A smaller corpus is repeated.
  damageTrial(Buffer.alloc(9_300_000, data));
}
