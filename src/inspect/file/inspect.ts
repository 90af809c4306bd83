import { checkChoice, checkInteger, checkOptions } from '../../core/arguments.ts';
import { type Binary, binaryToBytes, type Data } from '../../core/bytes.ts';
import { skipPadding } from '../../core/codec/decoder.ts';
import { runToEnd, wholeInput } from '../../core/codec/input.ts';
import { HuffkitError } from '../../core/errors.ts';
import { guessFormat, withGuess } from '../../core/signatures.ts';
import { claimedGzipLength } from '../../formats/gzip/read-gzip.ts';
import { readDictionary } from '../../formats/gzip/window.ts';
import { claimedHufLength } from '../../formats/huf/format/member-reader.ts';
import { recognize } from '../../formats/list.ts';
import { inspectBzip2 } from './bzip2.ts';
import { inspectDeflate } from './deflate.ts';
import { inspectHuf } from './huf.ts';
import type { Fault, InspectedFormat, Inspection } from './inspection.ts';
import { Recording } from './recording.ts';

/** The options of `inspect`. */
export interface InspectOptions {
  /** By default the data says. Raw DEFLATE has no signature, so it is recognised only if it is valid. */
  format?: InspectedFormat;
  /** For zlib or raw DEFLATE that was compressed with one. */
  dictionary?: Data;
  /** The most content to inspect, up to 1 GiB. By default 256 MiB: each byte takes five or more of memory. */
  maxOutputLength?: number;
}

export const INSPECTED: readonly InspectedFormat[] = ['gzip', 'zlib', 'raw', 'huf', 'bzip2'];

export const CONTENT_LIMIT = { usual: 2 ** 28, most: 2 ** 30 };

export function readLimit({ maxOutputLength = CONTENT_LIMIT.usual }: InspectOptions): number {
  return checkInteger('maxOutputLength', maxOutputLength, 0, CONTENT_LIMIT.most);
}

/** Raw DEFLATE has no signature, and a format that cannot be inspected counts as none. */
function signatureOf(data: Uint8Array): InspectedFormat | undefined {
  const found = INSPECTED.find((name) => name === recognize(data)?.name);
  // Half of zlib's signature is one of eight bytes, and no evidence.
  return (found === 'zlib' && data.length < 2) || (found === 'bzip2' && data.length < 4) ? undefined : found;
}

function inspectAs(
  format: InspectedFormat,
  data: Uint8Array,
  limit: number,
  dictionary?: Uint8Array,
): Inspection {
  const input = wholeInput(data);
  const hint = format === 'gzip' ? claimedGzipLength(data) : format === 'huf' ? claimedHufLength(data) : 0;
  const recording = new Recording(input, limit, hint);
  const members: never[] = [];
  let fault: Fault | undefined;
  try {
    if (format === 'huf') runToEnd(inspectHuf(input, recording, members));
    else if (format === 'bzip2') runToEnd(inspectBzip2(input, recording, members));
    else runToEnd(inspectDeflate(format, input, recording, members, dictionary));
    runToEnd(skipPadding(input));
  } catch (error) {
    if (!(error instanceof HuffkitError) || error.code === 'FORMAT' || error.code === 'OUTPUT_LIMIT')
      throw error;
    const { code, message, offset } = error;
    fault = {
      code,
      message,
      bitOffset: code === 'CORRUPT' && offset === input.position ? recording.bitPosition : 8 * offset,
    };
  }
  return {
    format,
    members,
    size: data.length,
    content: recording.output.drain(),
    bitsPerByte: recording.costs.values,
    overheadBits: 8 * data.length - recording.contentBits,
    matches: {
      offsets: recording.matchOffsets.values,
      lengths: recording.matchLengths.values,
      distances: recording.matchDistances.values,
    },
    ...(fault && { fault }),
  };
}

/**
 * Says where every bit of a gzip, zlib, raw DEFLATE, bzip2 or `.huf` file goes. Damage is not thrown: the result
 * has all that came before it, and a `fault`.
 *
 * @example
 * console.log(inspect(gzip('abcdefgh'.repeat(9))).matches.distances[0]); // => 8
 *
 * @throws {HuffkitError} `FORMAT` if the data is none of these, or `OUTPUT_LIMIT`.
 */
export function inspect(compressed: Binary, options: InspectOptions = {}): Inspection {
  const data = binaryToBytes(compressed, 'compressed');
  checkOptions(options);
  const { format } = options;
  const limit = readLimit(options);
  const dictionary = readDictionary(options.dictionary);
  const known = format === undefined ? signatureOf(data) : checkChoice('format', format, INSPECTED);
  const inspection = inspectAs(known ?? 'raw', data, limit, dictionary);
  if (known || !inspection.fault) return inspection;
  const problem = 'This is not gzip, zlib, bzip2, .huf or valid raw DEFLATE data.';
  throw withGuess(
    'FORMAT',
    'format',
    0,
    problem,
    guessFormat(data),
    " If it is damaged raw DEFLATE, give format: 'raw'.",
  );
}
