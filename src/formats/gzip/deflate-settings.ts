import { checkChoice, checkInteger, checkOptions, refuseOption } from '../../core/arguments.ts';
import type { EncoderOptions } from '../../core/codec/encoder.ts';
import type { FramingOptions } from './framing-options.ts';

/** In the order that kernels/deflate/settings.ts numbers them. */
const STRATEGIES = ['default', 'huffmanOnly', 'rle', 'fixed'] as const;

/** The same by zlib's numbers. `Z_FILTERED` only tunes zlib's search, so it is our default. */
const ZLIB_STRATEGIES = [0, 0, 1, 2, 3];

/** What every encoder of DEFLATE takes, whatever its framing. */
export interface DeflateTuning extends EncoderOptions, FramingOptions {
  /** 0 stores, 1 is fastest, 6 the default, 9 thorough; 10 to 12 search for the shortest parse. */
  level?: number;
  /** `huffmanOnly` uses no matches, `rle` only those at distance 1, and `fixed` only the fixed codes. Or zlib's number. */
  strategy?: (typeof STRATEGIES)[number] | number;
}

export interface DeflateSettings {
  level: number;
  strategy: number;
  windowBits: number;
}

const FOR_HUF = "It is an option of compress, from 'huffkit'";
const DEFAULT_LEVEL = 6;
export const MAX_LEVEL = 12;

function withoutFraming(windowBits: number): number {
  if (!Number.isInteger(windowBits)) return windowBits;
  if (windowBits >= -15 && windowBits <= -8) return -windowBits;
  return windowBits >= 24 && windowBits <= 31 ? windowBits - 16 : windowBits;
}

export function readSettings(options: DeflateTuning): DeflateSettings {
  checkOptions(options);
  refuseOption(options, 'parity', FOR_HUF);
  // pako's `method` is always 8.
  if (typeof (options as { method?: unknown }).method === 'string') refuseOption(options, 'method', FOR_HUF);
  const { level = DEFAULT_LEVEL, strategy = 'default', windowBits = 15 } = options;
  return {
    // To zlib's users, −1 means the default.
    level: level === -1 ? DEFAULT_LEVEL : checkInteger('level', level, 0, MAX_LEVEL),
    strategy:
      typeof strategy === 'number'
        ? ZLIB_STRATEGIES[checkInteger('strategy', strategy, 0, 4)]
        : STRATEGIES.indexOf(checkChoice('strategy', strategy, STRATEGIES)),
    windowBits: checkInteger('windowBits', withoutFraming(windowBits), 8, 15),
  };
}
