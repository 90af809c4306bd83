// huffkit's errors, as zlib's statuses and messages.
import { HuffkitError } from '../../formats/gzip/index.ts';
import { Z_BUF_ERROR, Z_DATA_ERROR, Z_NEED_DICT } from './constants.ts';
import type { ReturnCodes } from './types.ts';

export interface Fault {
  status: ReturnCodes;
  message: string;
}

export const CUT_SHORT: Fault = { status: Z_BUF_ERROR, message: 'buffer error' };

/** zlib's message for each reason. A test tries each against pako. */
const MESSAGES: Partial<Record<HuffkitError['reason'], string>> = {
  block_type: 'invalid block type',
  complement: 'invalid stored block lengths',
  symbols: 'too many length or distance symbols',
  lengths_code: 'invalid code lengths set',
  lengths_run: 'invalid bit length repeat',
  no_end: 'invalid code -- missing end-of-block',
  literal_code: 'invalid literal/lengths set',
  distance_code: 'invalid distances set',
  literal: 'invalid literal/length code',
  distance: 'invalid distance code',
  too_far: 'invalid distance too far back',
  gzip_method: 'unknown compression method',
  gzip_flags: 'unknown header flags set',
  header_checksum: 'header crc mismatch',
  length: 'incorrect length check',
  checksum: 'incorrect data check',
};

export function dataFault(message: string): Fault {
  return { status: Z_DATA_ERROR, message };
}

/** Throws `error` again unless it is about the data. */
export function toFault(error: unknown): Fault {
  if (!(error instanceof HuffkitError)) throw error;
  if (error.code === 'TRUNCATED') return CUT_SHORT;
  if (error.code === 'DICTIONARY') return { status: Z_NEED_DICT, message: 'need dictionary' };
  return dataFault(MESSAGES[error.reason] ?? 'data error');
}
