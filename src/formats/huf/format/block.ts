import { littleEndian, readUint32 } from '../../../core/bytes.ts';
import { damaged } from '../../../core/errors.ts';
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { ChainCoder, Coder, Method } from '../methods/method.ts';
import * as huf from './block-header.ts';

function isRun(content: Uint8Array): boolean {
  const first = content[0];
  let at = content.length - 1;
  while (at > 0 && content[at] === first) at--;
  return at === 0;
}

/** Raw bytes are stored plus one. Otherwise salvage could take the blocks of a stored `.huf` file for its own. */
function shifted(bytes: Uint8Array, by: number): Uint8Array {
  const result = new Uint8Array(bytes);
  // Four bytes at once. Their high bits are added apart, so that no carry reaches a neighbour.
  const words = new Int32Array(result.buffer, 0, result.length >> 2);
  const step = Math.imul(by & 0xff, 0x01010101);
  for (let at = 0; at < words.length; at++)
    words[at] = ((words[at] & 0x7f7f7f7f) + (step & 0x7f7f7f7f)) ^ ((words[at] ^ step) & 0x80808080);
  for (let at = words.byteLength; at < result.length; at++) result[at] += by;
  return result;
}

function shortestForm(coder: Coder, content: Uint8Array): [kind: number, payload: Uint8Array] {
  if (isRun(content)) return [huf.RUN, content.subarray(0, 1)];
  const payload = coder.encode(content);
  return payload.length < content.length ? [huf.CODED, payload] : [huf.RAW, shifted(content, 1)];
}

/**
 * `previous` is 0, but for a continued block the checksum of the one before. Parity's content is its payload.
 * `holder` is a coder whose last call had this content.
 */
function checksumOf(previous: number, fields: Uint8Array, content: Uint8Array, holder?: Coder): number {
  const crc = updateCrc32(previous, fields);
  return holder?.checksum?.(crc, content.length) ?? updateCrc32(crc, content);
}

/** The header, the payload and the checksum. The payload may be a view that lasts until the next is coded. */
export function frameBlock(
  block: huf.BlockFields,
  previous: number,
  payload: Uint8Array,
  content: Uint8Array,
  holder?: Coder,
): Uint8Array[] {
  const header = huf.writeBlockHeader(block);
  const checksum = littleEndian(checksumOf(previous, header.fields, content, holder), huf.CHECKSUM_SIZE);
  return [new Uint8Array(header.bytes), payload, new Uint8Array(checksum)];
}

/**
 * The independent block for `content`, which begins at `offset` of its member. A new chain's `coder` gives
 * the same bytes as the method, and can then go on.
 */
export function writeBlock(
  method: Method,
  offset: number,
  content: Uint8Array,
  coder: Coder = method,
): Uint8Array[] {
  const [kind, payload] = shortestForm(coder, content);
  const block = { kind, method, offset, length: content.length, payloadSize: payload.length };
  return frameBlock(block, 0, payload, content, kind === huf.RUN ? undefined : coder);
}

/** A block that continues the one with the checksum `previous`. */
export function writeContinuedBlock(
  method: Method,
  previous: number,
  content: Uint8Array,
  coder: ChainCoder,
): Uint8Array[] {
  const coded = coder.encode(content);
  const payload = coded.length < content.length ? coded : shifted(content, 1);
  const block = { kind: huf.CONTINUED, method, length: content.length, payloadSize: payload.length };
  return frameBlock(block, previous, payload, content);
}

/** The checksum that a whole block ends with, or its last part. */
export function storedChecksum(block: Uint8Array): number {
  return readUint32(block, block.length - huf.CHECKSUM_SIZE);
}

export function payloadOf(header: huf.BlockHeader, block: Uint8Array): Uint8Array {
  return block.subarray(header.headerSize, header.size - huf.CHECKSUM_SIZE);
}

export function matchesChecksum(
  header: huf.BlockHeader,
  block: Uint8Array,
  previous: number,
  content: Uint8Array,
  holder?: Coder,
): boolean {
  return (
    checksumOf(previous, block.subarray(0, header.fieldsSize), content, holder) ===
    storedChecksum(block.subarray(0, header.size))
  );
}

function expand(header: huf.BlockHeader, payload: Uint8Array, coder: Coder): ReturnType<Coder['decode']> {
  if (header.kind === huf.RUN) return new Uint8Array(header.length).fill(payload[0]);
  return payload.length === header.length ? shifted(payload, -1) : coder.decode(payload, header.length);
}

/**
 * The verified content of the whole, independent `block` that was found at `position` of the input.
 * The view lasts only until the next block is coded.
 */
export function readBlock(
  header: huf.BlockHeader,
  block: Uint8Array,
  position: number,
  coder: Coder = header.method,
): Uint8Array {
  const content = expand(header, payloadOf(header, block), coder);
  if ('fault' in content)
    throw damaged('CORRUPT', 'block_data', position, `A block cannot be decoded: ${content.fault}`);
  if (!matchesChecksum(header, block, 0, content, header.kind === huf.CODED ? coder : undefined)) {
    throw damaged('CHECKSUM', 'block_checksum', position, 'A block does not match its checksum');
  }
  return content;
}

/** As `readBlock`, for a block that continues the one with the checksum `previous`. */
export function readContinuedBlock(
  header: huf.BlockHeader,
  block: Uint8Array,
  position: number,
  previous: number,
  coder: ChainCoder,
): Uint8Array {
  const suspect = 'A continued block is damaged, or follows the wrong block';
  const content = expand(header, payloadOf(header, block), coder);
  if ('fault' in content) throw damaged('CORRUPT', 'block_data', position, `${suspect}: ${content.fault}`);
  if (!matchesChecksum(header, block, previous, content)) {
    throw damaged('CHECKSUM', 'block_checksum', position, `${suspect}: it does not match its checksum`);
  }
  if (header.payloadSize === header.length) coder.learn(content);
  return content;
}
