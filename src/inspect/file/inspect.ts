import { checkChoice, checkInteger, checkOptions } from '../../core/arguments.ts';
import { type Binary, binaryToBytes, type Data } from '../../core/bytes.ts';
import { skipPadding } from '../../core/codec/decoder.ts';
import { runToEnd, wholeInput } from '../../core/codec/input.ts';
import { HuffkitError } from '../../core/errors.ts';
import { guessFormat } from '../../detect/guess.ts';
import { withGuess } from '../../detect/wrong-format.ts';
import type { Fault } from '../../formats/common/inspection.ts';
import { Recording } from '../../formats/common/recording.ts';
import { readDictionary } from '../../formats/gzip/window.ts';
import type { InspectedFormat, Inspection } from '../../formats/inspectors.ts';
import { INSPECTORS } from '../../formats/inspectors.ts';
import { recognize } from '../../formats/list.ts';

/** The options of `inspect`. */
export interface InspectOptions {
  /** By default the data says. Raw DEFLATE has no signature, so it is recognised only if it is valid. */
  format?: InspectedFormat;
  /** For zlib or raw DEFLATE that was compressed with one. */
  dictionary?: Data;
  /** The most content to inspect, up to 1 GiB. By default 256 MiB: each byte takes five or more of memory. */
  maxOutputLength?: number;
}

export const INSPECTED = /* @__PURE__ */ Object.keys(INSPECTORS) as InspectedFormat[];

export const CONTENT_LIMIT = { usual: 2 ** 28, most: 2 ** 30 };

export function readLimit({ maxOutputLength = CONTENT_LIMIT.usual }: InspectOptions): number {
  return checkInteger('maxOutputLength', maxOutputLength, 0, CONTENT_LIMIT.most);
}

/** Raw DEFLATE has no signature, and a format that cannot be inspected counts as none. */
function signatureOf(data: Uint8Array): InspectedFormat | undefined {
  const format = recognize(data);
  const isTelling = format && (data.length >= format.signatureLength || format.isToldByPart);
  return isTelling ? INSPECTED.find((name) => name === format.name) : undefined;
}

function inspectAs(
  format: InspectedFormat,
  data: Uint8Array,
  limit: number,
  dictionary?: Uint8Array,
): Inspection {
  const input = wholeInput(data);
  const { inspect, claimedLength } = INSPECTORS[format];
  const recording = new Recording(input, limit, claimedLength?.(data) ?? 0);
  const members: never[] = [];
  let fault: Fault | undefined;
  try {
    runToEnd(inspect(input, recording, members, dictionary));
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
