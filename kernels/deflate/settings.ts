// What each level and strategy means.

// Strategies. src/formats/gzip/deflate-settings.ts names them.
export const HUFFMAN_ONLY: u32 = 1;
export const RUNS_ONLY: u32 = 2;
export const FIXED_ONLY: u32 = 3;

/** From this level on, searches try the nearest gram of every length from three bytes up. */
export const FIRST_THOROUGH_LEVEL: u32 = 7;
/** From this level on, the parse is a search for a shortest path. */
export const FIRST_OPTIMAL_LEVEL: u32 = 10;

// depth:  how many earlier places a search tries.
// enough: a match this long ends a search, and is taken without looking further ahead.
// effort: up to level 9, how many bytes ahead to look for a better match before taking one;
//         from level 10, how many times to parse with the costs that the last parse gave.
// step:   blocks may end every so many tokens.
const COLUMNS: u32 = 4;
// biome-ignore format: a table
const LEVELS = memory.data<u16>([
  // depth enough effort step
     0,      0,    0,    0,
     1,      0,    0, 4096,
     2,     32,    0, 4096,
     6,     64,    0, 2048,
     3,     32,    1, 2048,
     5,     48,    1, 2048,
    12,     96,    1, 1024,
    24,    128,    2, 1024,
    64,    258,    2,  512,
   192,    258,    2,  256,
    24,    128,    1,  512,
    96,    258,    3,  256,
   384,    258,    6,  256,
]);

export class Settings {
  static level: u32 = 0;
  static strategy: u32 = 0;
  static maxDistance: u32 = 0;
  static depth: u32 = 0;
  static enough: u32 = 0;
  static effort: u32 = 0;
  static step: u32 = 0;
}

export function configure(level: u32, strategy: u32, windowBits: u32): void {
  const row = LEVELS + level * COLUMNS * 2;
  Settings.level = level;
  Settings.strategy = strategy;
  Settings.maxDistance = 1 << windowBits;
  Settings.depth = load<u16>(row, 0);
  Settings.enough = load<u16>(row, 2);
  Settings.effort = load<u16>(row, 4);
  Settings.step = load<u16>(row, 6);
}
