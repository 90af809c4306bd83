// What each level and strategy means.

// Strategies. src/formats/gzip/deflate-settings.ts names them.
export const HUFFMAN_ONLY: u32 = 1;
export const RUNS_ONLY: u32 = 2;
export const FIXED_ONLY: u32 = 3;

/** From this level on, the parse is a search for the shortest path through all matches. */
export const FIRST_OPTIMAL_LEVEL: u32 = 10;

// depth:   how many candidates are measured at a position.
// enough:  a match this long ends the search of long matches.
// step:    a block may end after every so many tokens.
// effort:  up to level 9, the depth of that search, which is up to four times as much where matches are few.
//          From level 10, how many times to parse again with the costs that the last parse gave.
// text, markup, binary: the length of a gram in such data, up to level 9. See `chooseGram`.
// overlap: how many bytes of a position's gram may lie in the match after it. 7 allows all but one. Less is faster.
const COLUMNS: u32 = 8;
// biome-ignore format: a table
const LEVELS = memory.data<u16>([
  // depth enough  step effort text markup binary overlap
         0,     0,    0,     0,   0,     0,     0,      0,
         1,     0,16384,     1,   7,     7,     4,      0,
         1,     0, 8192,     1,   6,     5,     4,      2,
         1,     0, 4096,     1,   5,     4,     4,      2,
         1,     0, 4096,     1,   5,     4,     4,      7,
         1,   128, 4096,     3,   5,     4,     4,      7,
         2,   128, 4096,     3,   5,     4,     4,      7,
         3,   258, 4096,     5,   5,     4,     4,      7,
         4,   480, 4096,     8,   5,     4,     3,      7,
         5,   480, 2048,    16,   5,     4,     3,      7,
        24,   128,  512,     1,   0,     0,     0,      0,
        96,   258,  256,     3,   0,     0,     0,      0,
       384,   258,  256,     6,   0,     0,     0,      0,
]);

export class Settings {
  static level: u32 = 0;
  static strategy: u32 = 0;
  static maxDistance: u32 = 0;
  static depth: u32 = 0;
  static enough: u32 = 0;
  static step: u32 = 0;
  static effort: u32 = 0;
  static textGram: u32 = 0;
  static markupGram: u32 = 0;
  static binaryGram: u32 = 0;
  static overlap: u32 = 0;
}

export function configure(level: u32, strategy: u32, windowBits: u32): void {
  const row = LEVELS + level * COLUMNS * 2;
  Settings.level = level;
  Settings.strategy = strategy;
  Settings.maxDistance = 1 << windowBits;
  Settings.depth = load<u16>(row, 0);
  Settings.enough = load<u16>(row, 2);
  Settings.step = load<u16>(row, 4);
  Settings.effort = load<u16>(row, 6);
  Settings.textGram = load<u16>(row, 8);
  Settings.markupGram = load<u16>(row, 10);
  Settings.binaryGram = load<u16>(row, 12);
  Settings.overlap = load<u16>(row, 14);
}
