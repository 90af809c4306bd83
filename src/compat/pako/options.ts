// Checks pako's options, and turns them into huffkit's.
import { toBytesOrText } from './bytes.ts';
import { Z_DEFLATED, Z_FIXED } from './constants.ts';
import type { CommonOptions, DeflateOptions, InflateOptions } from './types.ts';

export type Framing = 'raw' | 'zlib' | 'gzip';

export interface DeflatePlan {
  framing: Framing;
  settings: { level: number; strategy: number; windowBits: number; dictionary?: Uint8Array | string };
}

export interface InflatePlan {
  /** Left out if the data is to say whether it is gzip or zlib. */
  framing?: Framing;
  /** The largest window that a zlib header may declare. */
  windowBits: number;
  dictionary?: Uint8Array | string;
  isText: boolean;
}

/** pako has this one message for every wrong option, so the cause says which. */
function refuse(cause: string): never {
  throw new Error('stream error', { cause });
}

function inRange(name: string, value: unknown, least: number, most: number): number {
  const number = Number(value);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  return refuse(`${name} is out of range`);
}

export function readChunkSize({ chunkSize }: CommonOptions): number {
  return inRange('chunkSize', chunkSize, 1, Infinity);
}

/** A copy of the options, with defaults for those that are left out or null. */
export function withDefaults<Options extends object>(
  options: Options | undefined,
  defaults: Options,
): Options {
  if (options && typeof options !== 'object') throw new TypeError('options must be an object');
  // pako ignores a buffer here, which leaves a caller who expects the result in it with zeros.
  if (typeof (options as unknown[] | undefined)?.slice === 'function' || ArrayBuffer.isView(options))
    throw new TypeError('options must not be an array or buffer. To fill one, use { out } in huffkit/gzip');
  const all = { ...options } as Options;
  for (const name in defaults) all[name] ??= defaults[name];
  return all;
}

function readDictionary({ dictionary }: CommonOptions): Uint8Array | string | undefined {
  return dictionary ? toBytesOrText(dictionary, 'dictionary') : undefined;
}

export function planDeflate(options: DeflateOptions): DeflatePlan {
  const bits = Number(options.windowBits);
  const framing = options.raw || bits < 0 ? 'raw' : options.gzip || bits > 15 ? 'gzip' : 'zlib';
  const dictionary = readDictionary(options);
  if (framing === 'gzip' && dictionary) refuse('gzip cannot have a dictionary');
  inRange('memLevel', options.memLevel, 1, 9);
  inRange('method', options.method, Z_DEFLATED, Z_DEFLATED);
  const settings = {
    level: inRange('level', options.level, -1, 9),
    strategy: inRange('strategy', options.strategy, 0, Z_FIXED),
    windowBits: inRange('windowBits', framing === 'gzip' && bits > 15 ? bits - 16 : Math.abs(bits), 8, 15),
    dictionary,
  };
  return { framing, settings };
}

export function planInflate(options: InflateOptions): InflatePlan {
  const bits = inRange('windowBits', options.windowBits ?? 0, -15, 47);
  let framing: Framing | undefined;
  if (bits < 0 || (options.raw && bits < 16)) framing = 'raw';
  else if (bits > 0 && bits < 32) framing = bits < 16 ? 'zlib' : 'gzip';
  return {
    framing,
    // A size of 0 leaves it to the header.
    windowBits: inRange('windowBits', Math.abs(bits) % 16 || 15, 8, 15),
    dictionary: readDictionary(options),
    isText: options.to === 'string' || Boolean(options.toText),
  };
}
