import { checkChoice, checkInteger, checkOptions } from '../../core/arguments.ts';

/** In the order that kernels/deflate/settings.ts numbers them. */
const STRATEGIES = ['default', 'huffmanOnly', 'rle', 'fixed'] as const;

export interface DeflateTuning {
  /** 0 stores, 1 is fastest, 6 the default, 9 thorough; 10 to 12 search for the shortest parse. */
  level?: number;
  /** `huffmanOnly` uses no matches, `rle` only those at distance 1, and `fixed` only the fixed codes. */
  strategy?: (typeof STRATEGIES)[number];
  /** Matches reach back at most 2^windowBits bytes. From 8 to 15, the default. */
  windowBits?: number;
}

export interface DeflateSettings {
  level: number;
  strategy: number;
  windowBits: number;
}

const DEFAULT_LEVEL = 6;
export const MAX_LEVEL = 12;

export function readSettings(options: DeflateTuning): DeflateSettings {
  checkOptions(options);
  const { level = DEFAULT_LEVEL, strategy = 'default', windowBits = 15 } = options;
  return {
    // To zlib's users, −1 means the default.
    level: level === -1 ? DEFAULT_LEVEL : checkInteger('level', level, 0, MAX_LEVEL),
    strategy: STRATEGIES.indexOf(checkChoice('strategy', strategy, STRATEGIES)),
    windowBits: checkInteger('windowBits', windowBits, 8, 15),
  };
}
