import { littleEndian, readUint16 } from '../../../core/bytes.ts';
import { damaged, type HuffkitError } from '../../../core/errors.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import { methodWithId } from '../methods/list.ts';
import type { Method } from '../methods/method.ts';

// The kind of a block is the high half of its first byte. The method is the low half.
export const RAW = 0xa;
export const RUN = 0xb;
export const CODED = 0xc;
export const CONTINUED = 0xd;
export const END = 0xe;
export const PARITY = 0xf;

/** The content's checksum follows the payload. */
export const CHECKSUM_SIZE = 4;
const HEADER_CHECK_SIZE = 2;
export const MAX_NUMBER_SIZE = 8;
const MAX_PARITY_SIZE = 1 << 19;
export const MAX_HEADER_SIZE = 1 + 3 * MAX_NUMBER_SIZE + HEADER_CHECK_SIZE;

export interface BlockFields {
  kind: number;
  method: Method;
  /** Where its content begins in the member's; for the end mark, the total. A continued block does not say. */
  offset?: number;
  /** How many bytes of content it stands for. */
  length: number;
  payloadSize: number;
}

export interface BlockHeader extends BlockFields {
  headerSize: number;
  /** The size of the whole block: header, payload and checksum. */
  size: number;
  /** The size of the fields that begin the header. The block's checksum covers them. */
  fieldsSize: number;
}

/** Seven bits a byte, lowest first; the high bit says that more follow. */
function numberBytes(value: number): number[] {
  const bytes: number[] = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push(0x80 | (value % 0x80));
  bytes.push(value);
  return bytes;
}

type NumberName = 'offset' | 'length' | 'payloadSize';

/** The numbers that follow the tag. The kind implies the others. */
export const NUMBERS: Readonly<Record<number, readonly NumberName[] | undefined>> = {
  [RAW]: ['offset', 'length'],
  [RUN]: ['offset', 'length'],
  [CODED]: ['offset', 'length', 'payloadSize'],
  [CONTINUED]: ['length', 'payloadSize'],
  [END]: ['offset'],
  [PARITY]: ['payloadSize'],
};

/** Writes a header. `fields` is the part of it that the block's checksum covers. */
export function writeBlockHeader(block: BlockFields): { bytes: number[]; fields: Uint8Array } {
  const bytes = [(block.kind << 4) | block.method.id];
  for (const name of NUMBERS[block.kind] ?? []) bytes.push(...numberBytes(block[name] ?? 0));
  const fields = new Uint8Array(bytes);
  if (block.kind !== CONTINUED) bytes.push(...littleEndian(updateCrc32(0, fields), HEADER_CHECK_SIZE));
  return { bytes, fields };
}

/**
 * Reads the header at the start of `bytes`. Gives `undefined` if they end too early to tell, and what is
 * wrong if it is none. It needs no context, so blocks can be skipped, handed to threads or searched for.
 * A search must pass over continued blocks, whose headers have no check.
 */
export function readBlockHeader(bytes: Uint8Array): BlockHeader | { fault: string } | undefined {
  if (bytes.length === 0) return undefined;
  const kind = bytes[0] >> 4;
  const method = methodWithId(bytes[0] & 0xf);
  const names = NUMBERS[kind];
  if (!method || !names || (kind === CONTINUED && !method.startChain))
    return { fault: 'No block begins where one should' };

  const numbers: Partial<Record<NumberName, number>> = {};
  let at = 1;
  for (const name of names) {
    let value = 0;
    for (let index = 0, more = true; more; index++) {
      if (index === MAX_NUMBER_SIZE) return { fault: 'A number in a block header is too long' };
      if (at === bytes.length) return undefined;
      value += (bytes[at] & 0x7f) * 0x80 ** index;
      more = bytes[at++] >= 0x80;
    }
    numbers[name] = value;
  }

  const isChecked = kind !== CONTINUED;
  const headerSize = isChecked ? at + HEADER_CHECK_SIZE : at;
  if (bytes.length < headerSize) return undefined;
  if (isChecked && (updateCrc32(0, bytes.subarray(0, at)) & 0xffff) !== readUint16(bytes, at)) {
    return { fault: 'A block header fails its check' };
  }

  const { offset, length = 0, payloadSize = kind === RUN ? 1 : length } = numbers;
  if (kind !== END && kind !== PARITY && (length < 1 || length > method.blockSize)) {
    return { fault: `A block claims ${length} bytes, where its method allows 1 to ${method.blockSize}` };
  }
  if (kind === CODED && payloadSize >= length)
    return { fault: 'A coded block is no shorter than its content' };
  if (payloadSize > (kind === PARITY ? MAX_PARITY_SIZE : length)) {
    return {
      fault: kind === PARITY ? 'A parity block is too long' : 'A continued block is longer than its content',
    };
  }
  return {
    kind,
    method,
    offset,
    length,
    payloadSize,
    headerSize,
    size: headerSize + payloadSize + CHECKSUM_SIZE,
    fieldsSize: at,
  };
}

/**
 * The rule for the order of blocks. Gives the error unless `header`, found at `position` of the input, can be
 * next in a member of `method` whose blocks so far hold `length` bytes.
 */
export function faultInOrder(
  header: BlockHeader,
  method: Method,
  length: number,
  position: number,
): HuffkitError | undefined {
  if (header.method !== method)
    return damaged('CORRUPT', 'block_header', position, "A block's method is not the file's");
  const { offset } = header;
  // A continued block has no offset: its checksum ties it to the block before.
  if (offset === undefined || offset === length) return undefined;
  if (header.kind === END)
    return damaged(
      'CHECKSUM',
      'length',
      position,
      `The end mark counts ${offset} bytes, but the blocks hold ${length}`,
    );
  const fault = `Blocks are ${offset > length ? 'missing' : 'repeated'} or out of order`;
  return damaged(
    'CORRUPT',
    'block_order',
    position,
    `${fault}: the one for offset ${offset} is where that for ${length} should be`,
  );
}
