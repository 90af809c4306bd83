import { checkChoice, checkInteger } from '../arguments.ts';

/**
 * `sync` makes all input so far decodable from the output so far. `full` also forgets that input, so
 * what follows does not depend on it.
 */
export type FlushMode = 'sync' | 'full';

/** By zlib's numbers, from `Z_NO_FLUSH` to `Z_TREES`. A partial or block flush is served by a sync flush. */
const FLUSH_MODES = [undefined, 'sync', 'sync', 'full', 'end', 'sync', 'sync'] as const;

export function readFlush(name: string, mode: unknown): FlushMode | 'end' | undefined {
  if (typeof mode === 'number') return FLUSH_MODES[checkInteger(name, mode, 0, 6)];
  return mode === undefined ? mode : checkChoice(name, mode, ['sync', 'full'] as const);
}
