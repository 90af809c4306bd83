import zlib from 'node:zlib';
import { salvage } from 'huffkit';
import { loadCorpus } from './corpus.ts';
import { assertSameBytes, race, roundsOr } from './measure.ts';
import { count, megabytesPerSecond, printTable } from './report.ts';
import { javaScriptSample, loadDataSets, randomBytes } from './samples.ts';

const HOLE_SIZE = 20e6;
const LEAST_FILE_SIZE = 2e6;

const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;

/** Of the content that the second half of the file held, how much is decoded, and how much of it is known. */
function withFirstHalfLost(content: Uint8Array): string[] {
  const file = zlib.gzipSync(content);
  const half = file.length >> 1;
  const lostLength = zlib.gunzipSync(file.subarray(0, half), {
    finishFlush: zlib.constants.Z_SYNC_FLUSH,
  }).length;
  const held = content.length - lostLength;
  const losses: [offset: number, length: number][] = [];
  const { data } = salvage(file.subarray(half), {
    onLoss: ({ offset, length = 0 }) => losses.push([offset, length]),
  });
  const expected = Uint8Array.from(content.subarray(content.length - data.length));
  for (const [offset, length] of losses) expected.fill(0, offset, offset + length);
  assertSameBytes(data, expected, 'salvage');
  const unknown = losses.reduce((sum, [, length]) => sum + length, 0);
  return [count(held), percent(data.length / held), percent((data.length - unknown) / held)];
}

/** MB/s through `hole`, between two members and before the first. */
function searchSpeeds(hole: Uint8Array): string[] {
  const content = javaScriptSample().subarray(0, 20_000);
  const member = zlib.gzipSync(content);
  const check = (result: Uint8Array): void =>
    assertSameBytes(result.subarray(-content.length), content, 'salvage');
  const files = [Buffer.concat([member, hole, member]), Buffer.concat([hole, member])];
  const contenders = files.map((file) => ({ name: 'salvage', run: () => salvage(file).data, check }));
  return race([0], contenders, { rounds: roundsOr(3) }).map((seconds) =>
    megabytesPerSecond(hole.length, seconds),
  );
}

export function run(): void {
  const others = loadDataSets().slice(1);
  const contents = [
    ...loadCorpus().filter(({ bytes }) => bytes.length >= LEAST_FILE_SIZE),
    ...others.map(({ kind, files }) => ({ name: kind, bytes: files[0] })),
  ];
  printTable(
    'Salvage of gzip whose first half is lost',
    ['', 'Bytes in the other half', 'Decoded', 'Known'],
    contents.map(({ name, bytes }) => [name, ...withFirstHalfLost(bytes)]),
  );
  const holes = {
    noise: randomBytes(HOLE_SIZE),
    zeros: new Uint8Array(HOLE_SIZE),
    ...Object.fromEntries(
      others.map(({ kind, files }) => [kind, Buffer.alloc(HOLE_SIZE, files[0].subarray(100))]),
    ),
  };
  printTable(
    `The search through ${HOLE_SIZE / 1e6} MB of damage`,
    ['', 'After a member, MB/s', 'At the start, MB/s'],
    Object.entries(holes).map(([name, hole]) => [name, ...searchSpeeds(hole)]),
  );
}
