import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as fflate from 'fflate';
import { unzip, zip } from 'huffkit/zip';
import JSZip from 'jszip';
import { printCodecs } from './codecs.ts';
import { HUFFKIT, hasProgram, inScratchFolder, shell, timeLine } from './command.ts';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, median, raceAsync, roundsOr } from './measure.ts';
import { count, printTable } from './report.ts';
import { javaScriptSample, randomBytes } from './samples.ts';

type Files = Record<string, Uint8Array>;

interface Library {
  name: string;
  isSlow?: boolean;
  write(files: Files): Uint8Array | Promise<Uint8Array>;
  read(archive: Uint8Array): Uint8Array[] | Promise<Uint8Array[]>;
}

const AdmZip = createRequire(import.meta.url)('adm-zip');
const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const LIBRARIES: Library[] = [
  {
    name: 'fflate',
    write: (files) => fflate.zipSync(files),
    read: (archive) => Object.values(fflate.unzipSync(archive)),
  },
  { name: 'huffkit', write: zip, read: (archive) => [...unzip(archive).values()] },
  {
    name: 'JSZip',
    isSlow: true,
    write(files) {
      const archive = new JSZip();
      for (const [name, data] of Object.entries(files)) archive.file(name, data, { createFolders: false });
      return archive.generateAsync({ type: 'uint8array', compression: 'DEFLATE' });
    },
    read: async (archive) =>
      Promise.all(
        Object.values((await JSZip.loadAsync(archive)).files).map((file) => file.async('uint8array')),
      ),
  },
  {
    name: 'adm-zip',
    isSlow: true,
    write(files) {
      const archive = new AdmZip(undefined, { noSort: true });
      for (const [name, data] of Object.entries(files)) archive.addFile(name, asBuffer(data));
      return archive.toBuffer();
    },
    read: (archive) =>
      new AdmZip(asBuffer(archive), { noSort: true })
        .getEntries()
        .map((entry: { getData(): Buffer }) => entry.getData()),
  },
];

/** Pieces of JavaScript from 200 bytes to 13 kB, most of them short, as in a package. */
function smallFiles(): Files {
  const [script, draws] = [javaScriptSample(), randomBytes(5000)];
  let at = 0;
  return Object.fromEntries(
    Array.from(draws, (draw, index) => {
      const length = Math.round(200 * 2 ** (draw / 42.5));
      at = (at + length) % (script.length - 20_000);
      return [`lib/part-${index % 50}/module-${index}.js`, Uint8Array.from(script.subarray(at, at + length))];
    }),
  );
}

/** fflate must restore every archive, and each reads the one that fflate wrote. */
async function raceLibraries(title: string, files: Files): Promise<void> {
  const content = Buffer.concat(Object.values(files));
  const check = (found: Uint8Array[], name: string): void =>
    assertSameBytes(Buffer.concat(found), content, name);
  const archives: Uint8Array[] = [];
  const writing = await raceAsync<Files, Uint8Array>(
    [files],
    LIBRARIES.map((library, which) => ({
      ...library,
      run: () => library.write(files),
      check(archive) {
        check(Object.values(fflate.unzipSync(archive)), library.name);
        archives[which] = archive;
      },
    })),
  );
  const reading = await raceAsync<Uint8Array, Uint8Array[]>(
    [archives[0]],
    LIBRARIES.map((library) => ({
      ...library,
      run: (archive) => library.read(archive),
      check: (found) => check(found, library.name),
    })),
  );
  printCodecs(
    `ZIP of ${title}`,
    content.length,
    LIBRARIES.map(({ name }, which) => ({
      name,
      size: archives[which].length,
      encodeSeconds: writing[which],
      decodeSeconds: reading[which],
    })),
  );
}

function raceCommands(title: string, files: Files, folder: string): string[][] {
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, 'in', name)), { recursive: true });
    writeFileSync(join(folder, 'in', name), data);
  }
  const programs = {
    'Info-ZIP': ['zip', 'unzip'],
    'huffkit, one thread': ['zip', 'unzip'].map((name) => `${HUFFKIT} ${name} --threads 1`),
    huffkit: ['zip', 'unzip'].map((name) => `${HUFFKIT} ${name}`),
  };
  return Object.entries(programs).map(([name, [write, read]]) => {
    const rounds = Array.from({ length: Math.min(3, roundsOr(3)) }, () => {
      shell('rm -rf a.zip out', folder);
      return [timeLine(`${write} -qr a.zip in`, folder), timeLine(`${read} -q a.zip -d out`, folder)];
    });
    shell('diff -r in out/in', folder);
    return [
      `${name}: ${title}`,
      count(statSync(join(folder, 'a.zip')).size),
      ...[0, 1].map((which) => median(rounds.map((round) => round[which])).toFixed(2)),
    ];
  });
}

export async function run(): Promise<void> {
  const sets = {
    '5,000 small files': smallFiles(),
    'the corpus': Object.fromEntries(loadCorpus().map(({ name, bytes }) => [name, bytes])),
  };
  for (const [title, files] of Object.entries(sets)) await raceLibraries(title, files);
  if (!hasProgram('zip') || !hasProgram('unzip')) return;
  const rows: string[][] = [];
  for (const [title, files] of Object.entries(sets))
    inScratchFolder((folder) => rows.push(...raceCommands(title, files, folder)));
  printTable('The zip and unzip commands', ['', 'Bytes', 'zip, s', 'unzip, s'], rows);
}
