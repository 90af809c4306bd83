// What the readers of archives take, and the check that keeps any ZIP call from ignoring an option.
import { checkLimit, checkOptions, checkType, describeValue } from '../../core/arguments.ts';
import type { Codec } from '../../core/codec/codec.ts';
import { type DecodeName, decoderFor } from './records/encodings.ts';

/** The class `Bunzip2` of `huffkit/bzip2`. */
export type Bzip2Decoder = new (options: { singleMember: boolean; trailing: 'ignore' }) => Codec;

/** What every reader of ZIP archives takes. */
export interface DirectoryOptions {
  /**
   * Of names and comments that are not marked as UTF-8: a label such as `'cp932'`, or a function that decodes them. By
   * default UTF-8 if they are valid as that, or else `'cp437'`.
   */
  encoding?: string | ((bytes: Uint8Array) => string);
  /** The most entries to allow. By default 1,048,576. */
  maxEntries?: number;
  /** The most content to allow, in bytes. By default 1 GiB for what is held in memory at once. */
  maxOutputLength?: number;
  /** `Bunzip2` from `huffkit/bzip2`, to read entries of that method. Only a bundle that asks for it holds it. */
  bzip2?: Bzip2Decoder;
}

/** Those options, checked. */
export interface ReadSettings {
  encoding: DirectoryOptions['encoding'];
  decode: DecodeName;
  maxEntries: number;
  limit: number | undefined;
  bzip2: Bzip2Decoder | undefined;
}

/** Options of other libraries and of our other calls that need no effect: the caller gets the same files anyway. */
const HARMLESS = /^(level|threads|mem|memLevel|consume|lazyEntries|autoClose|checkCRC32|useWebWorkers)$/;

/** Refuses every option that is set and not `known`. Its user expects an effect, such as a file being left out. */
export function refuseUnknown(options: object, known: string[]): void {
  checkOptions(options);
  for (const [name, value] of Object.entries(options)) {
    if ((value ?? '') === '' || known.includes(name) || HARMLESS.test(name)) continue;
    const usual = known.length > 0 ? `The options are ${known.join(', ')}` : 'This call takes no options';
    const advice = name === 'password' ? 'Encryption is not supported' : usual;
    throw new TypeError(`${name} cannot be used here. ${advice}`);
  }
}

/** For a method whose namesake in another library has options. As a callback, it may be given anything else. */
export function refuseOptions([options]: unknown[]): void {
  if (options?.constructor === Object) refuseUnknown(options, []);
}

/** `others` are the further options that the call has. */
export function readSettings(options: DirectoryOptions, others: string[] = []): ReadSettings {
  refuseUnknown(options, ['encoding', 'maxEntries', 'maxOutputLength', 'bzip2', ...others]);
  const { encoding, maxEntries = 0x10_0000, maxOutputLength: limit, bzip2 } = options;
  checkLimit('maxEntries', maxEntries);
  if (limit !== undefined) checkLimit('maxOutputLength', limit);
  if (bzip2 !== undefined && !bzip2?.prototype?.pull)
    throw new TypeError(`bzip2 must be the class Bunzip2, not ${describeValue(bzip2)}`);
  return { encoding, decode: decoderFor(encoding), maxEntries, limit, bzip2 };
}

/** A `filter` as arrays take it. A promise would count as true whatever it resolved to, so it is refused. */
export function readFilter<Item>(filter: ((item: Item) => unknown) | undefined): (item: Item) => boolean {
  checkType('filter', filter, 'function');
  return (item) => {
    const verdict = !filter || filter(item);
    if ((verdict as Promise<unknown> | undefined)?.then) throw new TypeError('filter must not be async');
    return Boolean(verdict);
  };
}
