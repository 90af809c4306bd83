import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compress, decompress, HuffkitError, repair } from 'huffkit';
import { HUFFKIT, hasProgram, inScratchFolder, shell, timeLine } from './command.ts';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, median } from './measure.ts';
import { count, printTable, ratio } from './report.ts';
import { randomBytes } from './samples.ts';

const TRIALS = 20;
const PAR2_TRIALS = 2;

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

/** Whether par2 restores a file after the same `damage`. Its recovery data lies beside the file, and is spared. */
function par2Repairs(folder: string, plain: Uint8Array, damaged: Uint8Array): boolean {
  writeFileSync(join(folder, 'file'), damaged);
  shell('par2 repair -qq -t1 file.par2 > log 2>&1 || true; rm -f file.1', folder);
  return Buffer.compare(readFileSync(join(folder, 'file')), plain) === 0;
}

type Damage = (copy: Uint8Array, random: (below: number) => number) => Uint8Array;

const burst =
  (share: number): Damage =>
  (copy, random) => {
    const length = Math.floor(copy.length * share);
    copy.set(randomBytes(length, 256, random(1e9)), random(copy.length - length));
    return copy;
  };

const flips =
  (number: number): Damage =>
  (copy, random) => {
    for (let flip = 0; flip < number; flip++) copy[random(copy.length)] ^= 1 << random(8);
    return copy;
  };

const splices =
  (number: number, deleted: number, inserted: number): Damage =>
  (copy, random) => {
    for (let splice = 0; splice < number; splice++) {
      const at = random(copy.length - deleted);
      copy = Buffer.concat([
        copy.subarray(0, at),
        randomBytes(inserted, 256, random(1e9)),
        copy.subarray(at + deleted),
      ]);
    }
    return copy;
  };

const cut =
  (share: number): Damage =>
  (copy) =>
    copy.subarray(0, Math.floor(copy.length * (1 - share)));

const DAMAGES: Record<string, Damage> = {
  'start zeroed, up to 64 KiB': (copy, random) => copy.fill(0, 0, 1 + random(1 << 16)),
  'end cut off, up to 64 KiB': (copy, random) => copy.subarray(0, -1 - random(1 << 16)),
  'the last 3% cut off': cut(0.03),
  'a burst of 1%': burst(0.01),
  'a burst of 3%': burst(0.03),
  'a burst of 6%': burst(0.06),
  '10 bit flips': flips(10),
  '40 bit flips': flips(40),
  '1 byte deleted': splices(1, 1, 0),
  '1,400 bytes deleted': splices(1, 1400, 0),
  '1,400 bytes inserted': splices(1, 0, 1400),
  '8 places of 100 deleted and 30 inserted': splices(8, 100, 30),
};

function damageTrial(data: Uint8Array, folder: string): void {
  const [file, plain] = [compress(data, { parity: 0.05 }), compress(data)];
  const par2Trials = hasProgram('par2') ? PAR2_TRIALS : 0;
  writeFileSync(join(folder, 'file'), plain);
  if (par2Trials > 0) shell('par2 create -qq -r5 -t1 file.par2 file > log', folder);
  const draws = new Uint32Array(randomBytes(1 << 16).slice().buffer).values();
  const random = (below: number): number => (draws.next().value as number) % below;
  const rows = Object.entries(DAMAGES).map(([kind, damage]) => {
    const tally = { repaired: 0, refused: 0, wrong: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      try {
        tally[Buffer.compare(repair(damage(file.slice(), random)), file) === 0 ? 'repaired' : 'wrong']++;
      } catch (error) {
        if (!(error instanceof HuffkitError)) throw error;
        tally.refused++;
      }
    }
    const theirs = Array.from({ length: par2Trials }, () =>
      par2Repairs(folder, plain, damage(plain.slice(), random)),
    );
    return [kind, ...Object.values(tally).map(String), `${theirs.filter(Boolean).length} of ${par2Trials}`];
  });
  printTable(
    'Seeded damage to the compressed corpus with 5% parity',
    ['', 'Repaired', 'Refused', 'Wrong', 'par2 repaired'],
    rows,
  );
}

export function run(): void {
  const data = Buffer.concat(loadCorpus().map((file) => file.bytes));
  if (hasProgram('par2')) raceWithPar2(data);
  // A smaller corpus is repeated, so that there are several groups.
  inScratchFolder((folder) => damageTrial(Buffer.alloc(Math.max(data.length, 40e6), data), folder));
}
