import { littleEndian, readUint32 } from '../core/bytes.ts';
import { updateCrc32 } from '../core/checksum.ts';
import { damaged } from '../core/errors.ts';
import type { Output } from '../core/output.ts';
import { type BlockHeader, CHECKSUM_SIZE, CODED, RAW, RUN, writeBlockHeader } from './block-header.ts';
import type { Method } from './method.ts';

function isRun(content: Uint8Array): boolean {
  const first = content[0];
  let at = content.length - 1;
  while (at > 0 && content[at] === first) at--;
  return at === 0;
}

function shortestForm(method: Method, content: Uint8Array): [kind: number, payload: Uint8Array] {
  if (isRun(content)) return [RUN, content.subarray(0, 1)];
  const payload = method.encode(content);
  return payload.length < content.length ? [CODED, payload] : [RAW, content];
}

/** Writes `content`, which begins at `offset` of its member, as one block. Returns the block's checksum. */
export function writeBlock(output: Output, method: Method, offset: number, content: Uint8Array): number {
  const [kind, payload] = shortestForm(method, content);
  const header = writeBlockHeader({
    kind,
    method,
    offset,
    length: content.length,
    payloadSize: payload.length,
  });
  const checksum = updateCrc32(header.crc, content);
  output.write(header.bytes);
  output.write(payload);
  output.write(littleEndian(checksum, CHECKSUM_SIZE));
  return checksum;
}

export function storedChecksum(header: BlockHeader, block: Uint8Array): number {
  return readUint32(block, header.size - CHECKSUM_SIZE);
}

function expand(header: BlockHeader, payload: Uint8Array): ReturnType<Method['decode']> {
  if (header.kind === RAW) return payload;
  if (header.kind === RUN) return new Uint8Array(header.length).fill(payload[0]);
  return header.method.decode(payload, header.length);
}

/**
 * The verified content of the whole `block` that was found at `position` of the input.
 * The view lasts only until the next block is coded.
 */
export function readBlock(header: BlockHeader, block: Uint8Array, position: number): Uint8Array {
  const content = expand(header, block.subarray(header.headerSize, header.size - CHECKSUM_SIZE));
  if ('fault' in content) throw damaged('CORRUPT', position, `A block cannot be decoded: ${content.fault}`);
  if (updateCrc32(header.crc, content) !== storedChecksum(header, block)) {
    throw damaged('CHECKSUM', position, 'A block does not match its checksum');
  }
  return content;
}
