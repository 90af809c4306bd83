import { warmAllocator } from './allocator.ts';

/** One of the things being compared. `run` is timed; `check` sees each result and throws if it is wrong. */
export interface Contender<Item, Result> {
  name: string;
  run(item: Item, index: number): Result;
  /** The seconds that the last run took, for a contender that times itself. */
  elapsed?(): number;
  check(result: Result, item: Item, index: number): void;
}

export const ROUNDS = Number(process.env.HUFFKIT_ROUNDS ?? 7);

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Seconds that each contender takes over all items: the sum of its median on each. Contenders take turns
 * on an item, each round in another order, after warm-up rounds for the compiler and the allocator.
 */
export function race<Item, Result>(
  items: readonly Item[],
  contenders: readonly Contender<Item, Result>[],
  { rounds = ROUNDS, warmUps = 1 } = {},
): number[] {
  warmAllocator();
  const times = contenders.map(() => items.map((): number[] => []));
  for (let round = 0; round < warmUps + rounds; round++) {
    items.forEach((item, index) => {
      for (let turn = 0; turn < contenders.length; turn++) {
        const which = (turn + round) % contenders.length;
        const start = performance.now();
        const result = contenders[which].run(item, index);
        const seconds = contenders[which].elapsed?.() ?? (performance.now() - start) / 1000;
        if (round >= warmUps) times[which][index].push(seconds);
        contenders[which].check(result, item, index);
      }
    });
  }
  return times.map((perItem) => perItem.reduce((sum, samples) => sum + median(samples), 0));
}

export function assertSameBytes(actual: Uint8Array, expected: Uint8Array, who: string): void {
  if (Buffer.compare(actual, expected) !== 0) throw new Error(`${who} gave wrong bytes`);
}
