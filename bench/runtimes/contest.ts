// The races as another runtime holds them. This is bundled, and uses nothing of Node's.
import { gunzip, gzip } from 'huffkit/gzip';
import { type Plan, takeTurns } from '../turns.ts';

export type Bytes = Uint8Array<ArrayBuffer>;
export type Level = 1 | 6;

/** A stream's result stays in its pieces, so that it is not charged for joining them. */
type Output = Uint8Array | Promise<Uint8Array[]>;

export interface Library {
  name: string;
  isSlow?: boolean;
  /** Its only level, if it gives no choice. */
  level?: Level;
  gzip(data: Bytes, level: Level): Output;
  gunzip(data: Bytes): Output;
}

/** What the runtime is asked to do. The inputs are named `plain-N` and `packed-N`. */
export interface Job extends Plan {
  fileCount: number;
}

export interface Entry {
  name: string;
  /** Of the results, over all files. */
  size: number;
  seconds: number;
}

export type Results = Record<'gzip 1' | 'gzip 6' | 'gunzip', Entry[]>;

const HUFFKIT: Library = {
  name: 'huffkit',
  gzip: (data, level) => gzip(data, { level }),
  gunzip: (data) => gunzip(data),
};

function join(output: Uint8Array | Uint8Array[]): Bytes {
  if (!Array.isArray(output)) return output as Bytes;
  const whole = new Uint8Array(output.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of output) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function areSame(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

async function race(
  job: Job,
  libraries: readonly Library[],
  run: (library: Library, index: number) => Output,
  isRight: (result: Bytes, index: number, library: Library) => boolean | Promise<boolean>,
): Promise<Entry[]> {
  const sizes = libraries.map((): number[] => []);
  const turns = takeTurns(job.fileCount, libraries, job);
  let turn = turns.next();
  while (!turn.done) {
    const { which, index } = turn.value;
    const library = libraries[which];
    const start = performance.now();
    const output = await run(library, index);
    const seconds = (performance.now() - start) / 1000;
    const result = join(output);
    if (!(await isRight(result, index, library))) throw new Error(`${library.name} gave wrong bytes`);
    sizes[which][index] = result.length;
    turn = turns.next(seconds);
  }
  return turn.value.map((seconds, which) => ({
    name: libraries[which].name,
    size: sizes[which].reduce((sum, size) => sum + size),
    seconds,
  }));
}

/** Races huffkit against `peers`. The first is the runtime's own, and must restore every result. */
export async function holdContest(
  job: Job,
  peers: readonly Library[],
  read: (name: string) => Promise<Bytes>,
): Promise<Results> {
  const readAll = (kind: string): Promise<Bytes[]> =>
    Promise.all(Array.from({ length: job.fileCount }, (_, index) => read(`${kind}-${index}`)));
  const [files, packed] = [await readAll('plain'), await readAll('packed')];
  const libraries = [...peers, HUFFKIT];

  function raceGzip(level: Level): Promise<Entry[]> {
    const verified: Record<string, Bytes> = {};
    return race(
      job,
      libraries.filter((library) => (library.level ?? level) === level),
      (library, index) => library.gzip(files[index], level),
      async (result, index, { name }) => {
        const key = `${name} ${index}`;
        if (verified[key] && areSame(result, verified[key])) return true;
        verified[key] = result;
        return areSame(join(await peers[0].gunzip(result)), files[index]);
      },
    );
  }

  return {
    'gzip 1': await raceGzip(1),
    'gzip 6': await raceGzip(6),
    gunzip: await race(
      job,
      libraries,
      (library, index) => library.gunzip(packed[index]),
      (result, index) => areSame(result, files[index]),
    ),
  };
}
