// The Sardinas–Patterson test, as a search for a shortest path.
//
// Two readings of one string start with different codewords, and one runs ahead of the other by the end
// of its last codeword: the dangling suffix. The one behind takes another codeword, and stays behind or
// overtakes. The code is ambiguous exactly if it can ever draw level.
import type { Trie } from './trie.ts';

interface Race {
  /** The last codeword of the reading ahead, and how much of it the one behind has covered. */
  leader: number;
  covered: number;
  /** The codeword that the one behind took to get here, and whether it overtook by that. */
  taken: number;
  overtook: boolean;
  previous?: Race;
}

export type Overlap = readonly [prefix: number, word: number];

function readings(finish: Race): [number[], number[]] {
  const history: Race[] = [];
  for (let race: Race | undefined = finish; race; race = race.previous) history.push(race);
  const pair: [number[], number[]] = [[], [history[history.length - 1].leader]];
  let behind = 0;
  for (const { taken, overtook } of history.reverse()) {
    pair[behind].push(taken);
    if (overtook) behind ^= 1;
  }
  return pair;
}

/** Two readings, as indices of `words`, of a shortest string that has two; or nothing if there is none. */
export function findAmbiguity(
  words: readonly string[],
  trie: Trie,
  overlaps: readonly Overlap[],
): [number[], number[]] | undefined {
  // Dijkstra's algorithm, with a list of races for each length of the string so far.
  const byLength: Race[][] = [];
  const enter = (length: number, race: Race): void => {
    byLength[length] ??= [];
    byLength[length].push(race);
  };
  for (const [taken, leader] of overlaps) {
    enter(words[leader].length, { leader, covered: words[taken].length, taken, overtook: false });
  }

  const seenSuffixes = new Set<number>();
  const seenNodes = new Set<number>();
  for (let length = 0; length < byLength.length; length++) {
    for (const previous of byLength[length] ?? []) {
      const { leader, covered } = previous;
      const dangling = words[leader].length - covered;
      if (dangling === 0) return readings(previous);
      const suffix = covered * words.length + leader;
      if (seenSuffixes.has(suffix)) continue;
      seenSuffixes.add(suffix);

      const node = trie.walk(words[leader], covered, ([taken], end) => {
        if (seenSuffixes.has(end * words.length + leader)) return;
        enter(length, { leader, covered: end, taken, overtook: false, previous });
      });
      if (node === 0 || seenNodes.has(node)) continue;
      seenNodes.add(node);
      for (const taken of trie.below(node)) {
        enter(length + words[taken].length - dangling, {
          leader: taken,
          covered: dangling,
          taken,
          overtook: true,
          previous,
        });
      }
    }
  }
  return undefined;
}
