// The options and call shapes of pako, fflate and node:zlib that all codecs meet. Each is honoured or refused.
import { checkChoice, checkInteger, checkOptions } from './arguments.ts';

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

export const HOW_TO_PULL =
  "A codec is pulled: for (const piece of codec.push(chunk)) …. Or use 'huffkit/pako'";

/** Checks the arguments of a class, or of the one-shot call `name`. */
export function checkCall(options: unknown, callback: unknown, name?: string): void {
  if (typeof (callback ?? options) === 'function') {
    const advice = name ? `Use ${name}'s result, or await ${name}Async from 'huffkit/node'` : HOW_TO_PULL;
    throw new TypeError(`A callback would never be called. ${advice}`);
  }
  if (options !== undefined) checkOptions(options, name);
}

/** Throws if the option `name` is set, and says what to do instead. */
export function refuseOption(options: object, name: string, advice: string): void {
  if ((options as Record<string, unknown>)[name])
    throw new TypeError(`${name} cannot be used here. ${advice}`);
}

export function refuseOtherResults(options: object): void {
  const advice = "Results are bytes: use a TextDecoder, or 'huffkit/pako'";
  if ((options as { to?: unknown }).to === 'string') refuseOption(options, 'to', advice);
  refuseOption(options, 'toText', advice);
  refuseOption(options, 'info', 'For bytesRead, use gunzipDetailed, inflateDetailed or inflateRawDetailed');
}
