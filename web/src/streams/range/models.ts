// Where the arithmetic coder's probabilities come from.
export type Counts = Map<string, number>;

export const MODELS = {
  counts: 'Counts in the text',
  equal: 'All equally likely',
  learning: 'Learns as it goes',
  own: 'My own weights',
};

export type ModelName = keyof typeof MODELS;

/** Every symbol's weight starts at `base`, and gains 1 each time it is `seen`. */
export function tally(symbols: string[], base: number, seen: string[]): Counts {
  const counts = new Map(symbols.toSorted().map((symbol) => [symbol, base]));
  for (const symbol of seen) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return counts;
}

/** The weights in force at each symbol, and after the last. */
export function weightsByStep(model: ModelName, symbols: string[], own: Counts): Counts[] {
  const weightsAt = {
    counts: () => tally(symbols, 0, symbols),
    equal: () => tally(symbols, 1, []),
    learning: (index: number) => tally(symbols, 1, symbols.slice(0, index)),
    own: () => own,
  }[model];
  return Array.from({ length: symbols.length + 1 }, (_, index) => weightsAt(index));
}
