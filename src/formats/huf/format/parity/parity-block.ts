// A parity block has one parity shard, and all that is needed to use it, so any of them may be the one left.
import { concatenate, littleEndian, readUint32 } from '../../../../core/bytes.ts';
import { updateCrc32 } from '../../../../core/kernels/checksum.ts';
import type { Method } from '../../methods/method.ts';
import { frameBlock, matchesChecksum, payloadOf } from '../block.ts';
import { type BlockHeader, CHECKSUM_SIZE, PARITY, writeBlockHeader } from '../block-header.ts';
import {
  dataCount,
  type Geometry,
  MAX_GROUP_SIZE,
  MAX_SHARD_SIZE,
  mostParityFor,
  splitShards,
} from './geometry.ts';
import { MAX_SHARDS, makeParity } from './reed-solomon.ts';

/** The group's length and the shard size in four bytes each, the number of parity shards, and this one's. */
const FIELDS_SIZE = 10;

export interface ParityBlock extends Geometry {
  method: Method;
  index: number;
  /** Of the whole block. All of a group's have the same. */
  size: number;
  /** Of each data shard. */
  checksums: number[];
}

/** The blocks that follow `group`. */
export function writeParityBlocks(group: Uint8Array, geometry: Geometry, method: Method): Uint8Array[] {
  const { length, shardSize, parityCount } = geometry;
  const shards = splitShards(group, geometry);
  const checksums = new Uint8Array(
    shards.flatMap((shard) => littleEndian(updateCrc32(0, shard), CHECKSUM_SIZE)),
  );
  return makeParity(shards, parityCount, shardSize).map((shard, index) => {
    const fields = Uint8Array.of(
      ...littleEndian(length, 4),
      ...littleEndian(shardSize, 4),
      parityCount,
      index,
    );
    const payload = concatenate([fields, checksums, shard]);
    const block = { kind: PARITY, method, length: 0, payloadSize: payload.length };
    return concatenate(frameBlock(block, 0, payload, payload));
  });
}

/** The size of the blocks that `writeParityBlocks` gives, together. */
export function paritySize(geometry: Geometry, method: Method): number {
  const payloadSize = FIELDS_SIZE + dataCount(geometry) * CHECKSUM_SIZE + geometry.shardSize;
  const header = writeBlockHeader({ kind: PARITY, method, length: 0, payloadSize });
  return geometry.parityCount * (header.bytes.length + payloadSize + CHECKSUM_SIZE);
}

/** What the whole `block` says, if it is a valid parity block. */
export function readParityBlock(header: BlockHeader, block: Uint8Array): ParityBlock | undefined {
  if (header.kind !== PARITY || block.length < header.size || header.payloadSize < FIELDS_SIZE)
    return undefined;
  const payload = payloadOf(header, block);
  const geometry = {
    length: readUint32(payload, 0),
    shardSize: readUint32(payload, 4),
    parityCount: payload[8],
  };
  const index = payload[9];
  const count = dataCount(geometry);
  const isValid =
    matchesChecksum(header, block, 0, payload) &&
    geometry.length <= MAX_GROUP_SIZE &&
    geometry.shardSize <= MAX_SHARD_SIZE &&
    count >= 1 &&
    count + geometry.parityCount <= MAX_SHARDS &&
    index < geometry.parityCount &&
    geometry.parityCount <= mostParityFor(geometry.shardSize) &&
    payload.length === FIELDS_SIZE + count * CHECKSUM_SIZE + geometry.shardSize;
  if (!isValid) return undefined;
  const checksums = Array.from({ length: count }, (_, shard) =>
    readUint32(payload, FIELDS_SIZE + shard * CHECKSUM_SIZE),
  );
  return {
    ...geometry,
    method: header.method,
    index,
    size: header.size,
    checksums,
  };
}

/** The shard of the parity block that `bytes` begin with. */
export function parityShardOf({ size, shardSize }: ParityBlock, bytes: Uint8Array): Uint8Array {
  return bytes.subarray(size - CHECKSUM_SIZE - shardSize, size - CHECKSUM_SIZE);
}
