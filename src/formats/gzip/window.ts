import { type Data, dataToBytes } from '../../core/bytes.ts';

/** The furthest back that a DEFLATE match can reach. */
export const WINDOW_SIZE = 32768;
/** No DEFLATE stream expands by more than this. */
export const MAX_EXPANSION = 1032;

/** A copy of the `dictionary` option. An empty one is none. */
export function readDictionary(dictionary: Data | undefined): Uint8Array | undefined {
  const bytes = dictionary === undefined ? undefined : dataToBytes(dictionary, 'dictionary');
  return bytes?.length ? new Uint8Array(bytes) : undefined;
}

export function refuseDictionary(options: object): void {
  if (!('dictionary' in options) || options.dictionary === undefined) return;
  throw new TypeError(
    'dictionary cannot be used with gzip, which has no place to name one; use zlib or raw DEFLATE',
  );
}
