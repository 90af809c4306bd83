import type { Candidate } from 'huffkit/inspect';

/** A record, so that a new candidate cannot be left out. The page itself needs none of the codecs. */
const SPEED_RANKS: Record<Candidate, number> = {
  huffman: 1,
  'gzip-1': 2,
  'gzip-6': 3,
  'gzip-9': 4,
  arithmetic: 5,
  adaptive: 6,
  'gzip-12': 7,
  predict: 8,
};

export const FASTEST_FIRST = (Object.keys(SPEED_RANKS) as Candidate[]).sort(
  (a, b) => SPEED_RANKS[a] - SPEED_RANKS[b],
);

export const isGzip = (candidate: Candidate) => candidate.startsWith('gzip');
