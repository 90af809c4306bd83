// The zlib wrapper (RFC 1950).

import type { Data } from '../../core/bytes.ts';
import type { Format, Reader } from '../../core/codec/format.ts';
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Output } from '../../core/codec/output.ts';
import { damaged, dataError } from '../../core/errors.ts';
import { updateAdler32 } from '../../core/kernels/checksum.ts';
import { startsLikeZlib } from '../../detect/guess.ts';
import { refuseFormat } from '../../detect/wrong-format.ts';
import { Inflater } from './inflater.ts';
import { namingMixUps } from './mix-ups.ts';
import { readDictionary } from './window.ts';

export const HAS_DICTIONARY = 0x20;

function* readBigEndian(input: Input, part: string): Steps<number> {
  yield* input.require(4, part);
  return input.take(4).reduce((value, byte) => value * 256 + byte, 0);
}

/** Consumes the header, and returns the dictionary if it asks for it. */
export function* readZlibHeader(input: Input, dictionary?: Uint8Array): Steps<Uint8Array | undefined> {
  yield* input.require(2, 'the zlib header');
  if (!startsLikeZlib(input.peek(2))) yield* refuseFormat(input, ['zlib']);
  if (!(input.take(2)[1] & HAS_DICTIONARY)) return undefined;
  const { position } = input;
  const wanted = yield* readBigEndian(input, 'the zlib header');
  if (wanted === (dictionary ? updateAdler32(1, dictionary) : 1)) return dictionary;
  const given = dictionary ? 'The one given is another' : 'None was given';
  const id = wanted.toString(16).padStart(8, '0');
  throw dataError(
    'DICTIONARY',
    dictionary ? 'wrong_dictionary' : 'dictionary',
    position,
    `The data needs the dictionary whose Adler-32 is ${id}. ${given}.`,
  );
}

export function* readZlibTrailer(input: Input, adler: number): Steps {
  const { position } = input;
  if ((yield* readBigEndian(input, 'the zlib trailer')) !== adler) {
    throw damaged('CHECKSUM', 'checksum', position, 'The data does not match its Adler-32');
  }
}

function* readZlib(input: Input, output: Output, dictionary?: Uint8Array): Steps {
  let adler = 1;
  yield* new Inflater(yield* readZlibHeader(input, dictionary)).run(input, (content) => {
    adler = updateAdler32(adler, content);
    output.write(content);
  });
  yield* readZlibTrailer(input, adler);
}

export function zlibReader(options: { dictionary?: Data }): Reader {
  const dictionary = readDictionary(options.dictionary);
  return { read: (input, output) => namingMixUps(input, readZlib(input, output, dictionary), 'zlib') };
}

export const zlibFormat: Format<'zlib'> = {
  name: 'zlib',
  title: 'zlib',
  suffixes: { '.zz': '' },
  signatureLength: 2,
  recognizes: startsLikeZlib,
};
