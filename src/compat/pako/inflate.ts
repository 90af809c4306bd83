import * as huffkit from '../../formats/gzip/index.ts';
import { toBytes } from './bytes.ts';
import { detectFraming } from './detect.ts';
import { CUT_SHORT, toFault } from './faults.ts';
import { type Framing, type InflatePlan, planInflate, withDefaults } from './options.ts';
import { textReader } from './text.ts';
import type { InflateOptions, Input, Uint8ArrayReturnType } from './types.ts';

function decode(bytes: Uint8Array, framing: Framing, { dictionary }: InflatePlan): huffkit.Bytes {
  const maxOutputLength = Infinity;
  if (framing !== 'gzip') {
    const call = framing === 'raw' ? huffkit.inflateRaw : huffkit.inflate;
    return call(bytes, { maxOutputLength, trailing: 'ignore', dictionary });
  }
  // The strict call can size its result from the trailer, which saves a copy.
  try {
    return huffkit.gunzip(bytes, { maxOutputLength });
  } catch (error) {
    if ((error as huffkit.HuffkitError).code !== 'TRAILING_DATA') throw error;
    return huffkit.gunzip(bytes, { maxOutputLength, trailing: 'ignore' });
  }
}

/** It throws strings for bad data, as clients tell those from other errors by their type. */
function inflateWhole(data: Input, given?: InflateOptions, forced?: InflateOptions): huffkit.Bytes | string {
  const plan = planInflate(Object.assign(withDefaults<InflateOptions>(given, {}), forced));
  const bytes = toBytes(data);
  const framing = detectFraming(bytes, plan) ?? CUT_SHORT;
  if (typeof framing === 'object') throw framing.message;
  try {
    const output = decode(bytes, framing, plan);
    return plan.isText ? textReader()(output, true) : output;
  } catch (error) {
    throw toFault(error).message;
  }
}

/**
 * Decompresses zlib or gzip, unless the options choose a framing.
 * @throws {string} zlib's message, for bad data.
 */
export function inflate(data: Input, options: InflateOptions & ({ to: 'string' } | { toText: true })): string;
export function inflate(data: Input, options?: InflateOptions): Uint8ArrayReturnType;
export function inflate(data: Input, options?: InflateOptions): Uint8ArrayReturnType | string {
  return inflateWhole(data, options);
}

/**
 * Decompresses raw DEFLATE.
 * @throws {string} zlib's message, for bad data.
 */
export function inflateRaw(
  data: Input,
  options: InflateOptions & ({ to: 'string' } | { toText: true }),
): string;
export function inflateRaw(data: Input, options?: InflateOptions): Uint8ArrayReturnType;
export function inflateRaw(data: Input, options?: InflateOptions): Uint8ArrayReturnType | string {
  return inflateWhole(data, options, { raw: true });
}
