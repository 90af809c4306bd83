import { loadCorpus } from './corpus.ts';
import { LIBRARIES } from './gzip-peers.ts';
import { assertSameBytes, race } from './measure.ts';
import { count, printTable } from './report.ts';

const MESSAGE_SIZE = 1024;
const MESSAGES_A_FILE = 100;

/** One gzip call for each of many 1 KiB slices, spread evenly over every file of the corpus. */
export function run(): void {
  const batches = loadCorpus().map(({ bytes }) => {
    const stride = Math.floor((bytes.length - MESSAGE_SIZE) / MESSAGES_A_FILE);
    return Array.from({ length: MESSAGES_A_FILE }, (_, index) =>
      bytes.subarray(index * stride).subarray(0, MESSAGE_SIZE),
    );
  });
  const packed = LIBRARIES.map(({ gzip }) =>
    batches.map((batch) => batch.map((message) => gzip(message, 6))),
  );
  const time = (
    task: (which: number, batch: number) => [run: () => Uint8Array[], expected: Uint8Array[]],
  ): number[] =>
    race<number, Uint8Array[]>(
      [...batches.keys()],
      LIBRARIES.map(({ name }, which) => ({
        name,
        run: (batch) => task(which, batch)[0](),
        check: (results, batch) =>
          assertSameBytes(Buffer.concat(results), Buffer.concat(task(which, batch)[1]), name),
      })),
    );
  const encode = time((which, batch) => [
    () => batches[batch].map((message) => LIBRARIES[which].gzip(message, 6)),
    packed[which][batch],
  ]);
  const decode = time((which, batch) => [
    () => packed[0][batch].map((message) => LIBRARIES[which].gunzip(message)),
    batches[batch],
  ]);
  const microseconds = (seconds: number): string => ((seconds * 1e6) / batches.flat().length).toFixed(1);
  printTable(
    'Messages of 1 KiB',
    ['', 'Bytes', 'gzip, µs', 'gunzip, µs'],
    LIBRARIES.map(({ name }, which) => [
      name,
      count(Buffer.concat(packed[which].flat()).length),
      microseconds(encode[which]),
      microseconds(decode[which]),
    ]),
  );
}
