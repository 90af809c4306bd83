// Who runs on what, and when. It imports nothing, since browsers race by it too.

export interface Plan {
  rounds: number;
  warmUps: number;
  /** Cuts the warm-up short, and measures slow contenders in the first round only. */
  isShort: boolean;
}

export interface Turn {
  which: number;
  index: number;
}

/** In a short run, a contender's warm-up ends with the item that takes it past this. */
const WARM_UP_SECONDS = 0.3;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Yields each turn, is told the seconds that it took, and returns each contender's sum of its median on each
 * item. Contenders take turns on an item, each round in another order.
 */
export function* takeTurns(
  itemCount: number,
  contenders: readonly { isSlow?: boolean }[],
  { rounds, warmUps, isShort }: Plan,
): Generator<Turn, number[], number> {
  const times = contenders.map(() => Array.from({ length: itemCount }, (): number[] => []));
  const warmedFor = contenders.map(() => 0);

  function sitsOut(round: number, { which, index }: Turn): boolean {
    if (!isShort) return false;
    const { isSlow = false } = contenders[which];
    if (round >= warmUps) return isSlow && round > warmUps;
    return warmedFor[which] > WARM_UP_SECONDS || (isSlow && index === itemCount - 1);
  }

  for (let round = 0; round < warmUps + rounds; round++) {
    for (let index = 0; index < itemCount; index++) {
      for (let place = 0; place < contenders.length; place++) {
        const turn = { which: (place + round) % contenders.length, index };
        if (sitsOut(round, turn)) continue;
        const seconds = yield turn;
        if (round < warmUps) warmedFor[turn.which] += seconds;
        else times[turn.which][index].push(seconds);
      }
    }
  }
  return times.map((perItem) => perItem.reduce((sum, samples) => sum + median(samples), 0));
}
