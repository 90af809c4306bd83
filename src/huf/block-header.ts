import { littleEndian, readUint16 } from '../core/bytes.ts';
import { updateCrc32 } from '../core/checksum.ts';
import type { Method } from './method.ts';
import { methodWithId } from './methods.ts';

// The kind of a block is the high half of its first byte. The method is the low half.
export const RAW = 0xa;
export const RUN = 0xb;
export const CODED = 0xc;
export const END = 0xe;

/** The content's checksum follows the payload. */
export const CHECKSUM_SIZE = 4;
const HEADER_CHECK_SIZE = 2;
const MAX_NUMBER_SIZE = 8;
export const MAX_HEADER_SIZE = 1 + 3 * MAX_NUMBER_SIZE + HEADER_CHECK_SIZE;

export interface BlockFields {
  kind: number;
  method: Method;
  /** Where its content begins in the member's. For the end mark, that is the total length. */
  offset: number;
  /** How many bytes of content it stands for. */
  length: number;
  payloadSize: number;
}

export interface BlockHeader extends BlockFields {
  headerSize: number;
  /** The size of the whole block: header, payload and checksum. */
  size: number;
  /** The CRC-32 of the fields, which the block's checksum continues. */
  crc: number;
}

/** Seven bits a byte, lowest first; the high bit says that more follow. */
function numberBytes(value: number): number[] {
  const bytes: number[] = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push(0x80 | (value % 0x80));
  bytes.push(value);
  return bytes;
}

/** How many of offset, length and payload size are written. The kind implies the others. */
function numberCount(kind: number): number {
  return kind === END ? 1 : kind === CODED ? 3 : 2;
}

export function writeBlockHeader(fields: BlockFields): { bytes: number[]; crc: number } {
  const { kind, method, offset, length, payloadSize } = fields;
  const bytes = [(kind << 4) | method.id];
  for (const value of [offset, length, payloadSize].slice(0, numberCount(kind)))
    bytes.push(...numberBytes(value));
  const crc = updateCrc32(0, new Uint8Array(bytes));
  bytes.push(...littleEndian(crc, HEADER_CHECK_SIZE));
  return { bytes, crc };
}

/**
 * Reads the header at the start of `bytes`. Gives `undefined` if they end too early to tell, and what is
 * wrong if it is none. It needs no context, so blocks can be skipped, handed to threads or searched for.
 */
export function readBlockHeader(bytes: Uint8Array): BlockHeader | { fault: string } | undefined {
  if (bytes.length === 0) return undefined;
  const kind = bytes[0] >> 4;
  const method = methodWithId(bytes[0] & 0xf);
  if (!method || ![RAW, RUN, CODED, END].includes(kind)) return { fault: 'No block begins where one should' };

  const numbers: number[] = [];
  let at = 1;
  while (numbers.length < numberCount(kind)) {
    let value = 0;
    for (let index = 0, more = true; more; index++) {
      if (index === MAX_NUMBER_SIZE) return { fault: 'A number in a block header is too long' };
      if (at === bytes.length) return undefined;
      value += (bytes[at] & 0x7f) * 0x80 ** index;
      more = bytes[at++] >= 0x80;
    }
    numbers.push(value);
  }

  const headerSize = at + HEADER_CHECK_SIZE;
  if (bytes.length < headerSize) return undefined;
  const crc = updateCrc32(0, bytes.subarray(0, at));
  if ((crc & 0xffff) !== readUint16(bytes, at)) return { fault: 'A block header fails its check' };

  const [offset, length = 0, payloadSize = kind === RUN ? 1 : length] = numbers;
  if (kind !== END && (length < 1 || length > method.blockSize)) {
    return { fault: `A block claims ${length} bytes, where its method allows 1 to ${method.blockSize}` };
  }
  if (kind === CODED && payloadSize >= length)
    return { fault: 'A coded block is no shorter than its content' };
  return {
    kind,
    method,
    offset,
    length,
    payloadSize,
    headerSize,
    size: headerSize + payloadSize + CHECKSUM_SIZE,
    crc,
  };
}
