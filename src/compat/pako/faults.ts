// huffkit's errors, as zlib's statuses and messages.
import { HuffkitError } from '../../formats/gzip/index.ts';
import { Z_BUF_ERROR, Z_DATA_ERROR, Z_NEED_DICT } from './constants.ts';
import type { ReturnCodes } from './types.ts';

export interface Fault {
  status: ReturnCodes;
  message: string;
}

export const CUT_SHORT: Fault = { status: Z_BUF_ERROR, message: 'buffer error' };

/** An error's code is coarser than zlib's messages, so these go by its words. A test tries each against pako. */
const MESSAGES = [
  ['reserved type', 'invalid block type'],
  ['its complement', 'invalid stored block lengths'],
  ['too many length', 'too many length or distance symbols'],
  ['code for code lengths', 'invalid code lengths set'],
  ['run of code lengths', 'invalid bit length repeat'],
  ['codeword for its end', 'invalid code -- missing end-of-block'],
  ['length code is', 'invalid literal/lengths set'],
  ['distance code is', 'invalid distances set'],
  ['length codeword', 'invalid literal/length code'],
  ['distance codeword', 'invalid distance code'],
  ['reaches back', 'invalid distance too far back'],
  ['gzip method', 'unknown compression method'],
  ['reserved flags', 'unknown header flags set'],
  ['header does not match', 'header crc mismatch'],
  ['stored length', 'incorrect length check'],
  ['data does not match', 'incorrect data check'],
];

export function dataFault(message: string): Fault {
  return { status: Z_DATA_ERROR, message };
}

/** Throws `error` again unless it is about the data. */
export function toFault(error: unknown): Fault {
  if (!(error instanceof HuffkitError)) throw error;
  if (error.code === 'TRUNCATED') return CUT_SHORT;
  if (error.code === 'DICTIONARY') return { status: Z_NEED_DICT, message: 'need dictionary' };
  return dataFault(MESSAGES.find(([words]) => error.message.includes(words))?.[1] ?? 'data error');
}
