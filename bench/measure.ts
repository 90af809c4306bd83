import { warmAllocator } from './allocator.ts';
import { takeTurns } from './turns.ts';

export { median } from './turns.ts';

/** One of the things being compared. `run` is timed; `check` sees each result and throws if it is wrong. */
export interface Contender<Item, Result> {
  name: string;
  /** Measured only once in a short run. */
  isSlow?: boolean;
  run(item: Item, index: number): Result;
  /** The seconds that the last run took, for a contender that times itself. */
  elapsed?(): number;
  check(result: Result, item: Item, index: number): void;
}

/** Times one run, and decides what memory its result lands in. */
export type Timer<Result> = (run: () => Result) => { result: Result; seconds: number };

export interface RaceOptions<Result> {
  rounds?: number;
  warmUps?: number;
  timer?: Timer<Result>;
}

const ASKED = process.env.HUFFKIT_ROUNDS;
if (ASKED && !/^[1-9]\d*$/.test(ASKED))
  throw new RangeError(`HUFFKIT_ROUNDS must be a whole number from 1 up, not "${ASKED}"`);

export const IS_SHORT = Boolean(ASKED);

/** A suite's own number of rounds, unless HUFFKIT_ROUNDS gives another. */
export const roundsOr = (usual: number): number => (ASKED ? Number(ASKED) : usual);

export const ROUNDS = roundsOr(7);

function inWarmMemory<Result>(run: () => Result): { result: Result; seconds: number } {
  warmAllocator();
  const start = performance.now();
  const result = run();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** Seconds that each contender takes over all items, after warm-up rounds for the compiler. */
export function race<Item, Result>(
  items: readonly Item[],
  contenders: readonly Contender<Item, Result>[],
  { rounds = ROUNDS, warmUps = 1, timer = inWarmMemory }: RaceOptions<Result> = {},
): number[] {
  const turns = takeTurns(items.length, contenders, { rounds, warmUps, isShort: IS_SHORT });
  let turn = turns.next();
  while (!turn.done) {
    const { which, index } = turn.value;
    const contender = contenders[which];
    const { result, seconds } = timer(() => contender.run(items[index], index));
    contender.check(result, items[index], index);
    turn = turns.next(contender.elapsed?.() ?? seconds);
  }
  return turn.value;
}

/** A contender whose work may be asynchronous. */
export type AsyncContender<Item, Result> = Omit<Contender<Item, Result>, 'run'> & {
  run(item: Item, index: number): Result | Promise<Result>;
};

/** As `race`, awaiting each result. */
export async function raceAsync<Item, Result>(
  items: readonly Item[],
  contenders: readonly AsyncContender<Item, Result>[],
  { rounds = ROUNDS, warmUps = 1 }: Omit<RaceOptions<Result>, 'timer'> = {},
): Promise<number[]> {
  warmAllocator();
  const turns = takeTurns(items.length, contenders, { rounds, warmUps, isShort: IS_SHORT });
  let turn = turns.next();
  while (!turn.done) {
    const { which, index } = turn.value;
    const { run, check, elapsed } = contenders[which];
    const start = performance.now();
    const result = await run(items[index], index);
    const seconds = elapsed?.() ?? (performance.now() - start) / 1000;
    check(result, items[index], index);
    turn = turns.next(seconds);
  }
  return turn.value;
}

export function assertSameBytes(actual: Uint8Array, expected: Uint8Array, who: string): void {
  if (Buffer.compare(actual, expected) !== 0) throw new Error(`${who} gave wrong bytes`);
}

/** A check of compressed results that decodes only those which differ from the last one that passed. */
export function restoresTo(
  plain: Uint8Array,
  decode: (packed: Uint8Array) => Uint8Array,
  who: string,
): (packed: Uint8Array) => void {
  let verified: Uint8Array | undefined;
  return (packed) => {
    if (verified && Buffer.compare(packed, verified) === 0) return;
    assertSameBytes(decode(packed), plain, who);
    verified = packed;
  };
}
