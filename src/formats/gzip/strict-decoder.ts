// What the Compression standard refuses and our other decoders allow.

import { Decoder } from '../../core/codec/decoder.ts';
import type { Reader } from '../../core/codec/format.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { dataError, remediable } from '../../core/errors.ts';
import { startsLikeZlib } from '../../detect/guess.ts';
import { wrongFormat } from '../../detect/wrong-format.ts';
import { checkCall } from '../common/calls.ts';
import type { GunzipOptions } from './gunzip.ts';
import { type InflateOptions, rawReader } from './inflate.ts';
import { gzipReader, isMemberNext, startsLikeGzip } from './read-gzip.ts';
import { HAS_DICTIONARY, zlibReader } from './read-zlib.ts';
import { refuseDictionary } from './window.ts';

export type StandardFormat = 'deflate' | 'deflate-raw' | 'gzip';

interface Rules {
  format: StandardFormat;
  hasDictionary: boolean;
  ignoresTrailing: boolean;
}

/** The readers wait for more of a wrong signature, to say what it is. Here the write that brings it must fail. */
function* checkStart(input: Input, { format, hasDictionary }: Rules): Steps {
  if (format === 'gzip') {
    if (!(yield* isMemberNext(input)) && input.length > 0) throw wrongFormat(input.peek(), 0, ['gzip']);
  } else if (format === 'deflate' && (yield* input.wait(2))) {
    if (!startsLikeZlib(input.peek(2))) throw wrongFormat(input.peek(), 0, ['zlib']);
    // Even the empty one, which `inflate` does not ask for.
    if (input.at(1) & HAS_DICTIONARY && !hasDictionary)
      throw dataError(
        'DICTIONARY',
        'dictionary',
        2,
        'The data needs a dictionary. Give it as the option dictionary.',
      );
  }
}

function* readStrictly(reader: Reader, rules: Rules, input: Input, output: Output): Steps {
  yield* checkStart(input, rules);
  yield* reader.read(input, output);
  if (rules.ignoresTrailing || !(yield* input.wait(1))) return;
  const { position } = input;
  const problem = `Other data follows the end of the compressed data, at byte ${position}.`;
  if (rules.format !== 'gzip' || !startsLikeGzip(input.peek(2)))
    throw remediable('TRAILING_DATA', 'trailing_data', position, problem, 'trailing');
  // Ignoring a member would lose its content.
  const advice = 'It looks like another gzip member. To read them all, set singleMember to false.';
  throw dataError('TRAILING_DATA', 'next_member', position, `${problem} ${advice}`, { problem });
}

function chooseReader(format: StandardFormat, options: GunzipOptions & InflateOptions): Reader {
  if (format !== 'gzip') return format === 'deflate' ? zlibReader(options) : rawReader(options);
  refuseDictionary(options);
  const { singleMember = true, onHeader, onMember } = options;
  return gzipReader({ singleMember, onHeader, onMember });
}

/** Reads one stream and not a byte more, unless the options say otherwise. */
export class StrictDecoder extends Decoder {
  constructor(format: StandardFormat, options: GunzipOptions & InflateOptions) {
    checkCall(options);
    const { dictionary, trailing, rejectGarbageAfterEnd } = options;
    const reader = chooseReader(format, options);
    const rules = {
      format,
      hasDictionary: dictionary !== undefined,
      ignoresTrailing: trailing ? trailing === 'ignore' : rejectGarbageAfterEnd === false,
    };
    super(options, { read: (input, output) => readStrictly(reader, rules, input, output) });
  }
}
