// What each level and strategy means.

// Strategies. src/formats/gzip/deflate-settings.ts names them.
export const HUFFMAN_ONLY: u32 = 1;
export const RUNS_ONLY: u32 = 2;
export const FIXED_ONLY: u32 = 3;

/** From this level on, the parse is a search for the shortest path through all matches. */
export const FIRST_OPTIMAL_LEVEL: u32 = 10;

// Gram lengths, as bits.
const G3: u16 = 1 << 3;
const G4: u16 = 1 << 4;
const G5: u16 = 1 << 5;
const G6: u16 = 1 << 6;
const ALL: u16 = G3 | G4 | G5 | G6;

// grams:  which gram lengths are hashed. `binary` takes their place where literals are dear.
// depth:  how many earlier places a search tries.
// enough: a match this long ends a search.
// effort: up to level 9, how many bytes a match may be put off for a better one;
//         from level 10, how many times to parse with the costs that the last parse gave.
// step:   blocks may end every so many tokens.
// dense:  the dense parser takes over where the mean token covers less than this, in sixteenths of a byte.
// The rest are for that parser:
// prices: 0 to choose by length alone. Or else by what symbols cost, with a literal at least so many quarters
//         of a bit. A floor above one bit gives up a little size on a small alphabet for far fewer tokens.
// second: whether it measures a second candidate at every place.
// long:   a match of this length is worth a search.
const COLUMNS: u32 = 10;
// biome-ignore format: a table
const LEVELS = memory.data<u16>([
  //       grams        binary depth enough effort   step dense prices second long
               0,            0,    0,     0,     0,     0,    0,     0,     0,   0,
              G5,           G5,    0,     0,     0, 16384,   84,     0,     0,  16,
              G5,           G4,    0,     0,     0,  4096,   73,    11,     0,  16,
         G4 | G6,      G4 | G6,    1,    32,     1,  4096,   73,     0,     0,  16,
         G4 | G6,      G3 | G6,    2,    32,     1,  4096,   73,    11,     0,  16,
         G4 | G6,      G3 | G6,    5,    48,     1,  4096,   73,    11,     0,  16,
         G4 | G6,      G3 | G6,    9,   128,     1,  4096,   73,    11,     0,  16,
    G4 | G5 | G6, G3 | G4 | G6,   24,   258,     1,  2048,   73,     4,     0,  12,
    G4 | G5 | G6, G3 | G4 | G6,   64,   258,     1,  2048,   90,     4,     1,  16,
    G4 | G5 | G6, G3 | G4 | G6,  192,   258,     2,  1024,   90,     4,     1,  10,
             ALL,          ALL,   24,   128,     1,   512,    0,     0,     0,   0,
             ALL,          ALL,   96,   258,     3,   256,    0,     0,     0,   0,
             ALL,          ALL,  384,   258,     6,   256,    0,     0,     0,   0,
]);

export class Settings {
  static level: u32 = 0;
  static strategy: u32 = 0;
  static maxDistance: u32 = 0;
  static grams: u32 = 0;
  static binaryGrams: u32 = 0;
  static depth: u32 = 0;
  static enough: u32 = 0;
  static effort: u32 = 0;
  static step: u32 = 0;
  static dense: u32 = 0;
  static prices: u32 = 0;
  static second: u32 = 0;
  static long: u32 = 0;
}

export function configure(level: u32, strategy: u32, windowBits: u32): void {
  const row = LEVELS + level * COLUMNS * 2;
  Settings.level = level;
  Settings.strategy = strategy;
  Settings.maxDistance = 1 << windowBits;
  Settings.grams = load<u16>(row, 0);
  Settings.binaryGrams = load<u16>(row, 2);
  Settings.depth = load<u16>(row, 4);
  Settings.enough = load<u16>(row, 6);
  Settings.effort = load<u16>(row, 8);
  Settings.step = load<u16>(row, 10);
  Settings.dense = load<u16>(row, 12);
  Settings.prices = load<u16>(row, 14);
  Settings.second = load<u16>(row, 16);
  Settings.long = load<u16>(row, 18);
  // Prices are learnt for codes that the fixed ones are not.
  if (strategy === FIXED_ONLY) Settings.dense = 0;
}
