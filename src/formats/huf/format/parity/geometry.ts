// How a group of blocks is cut into shards, and how many parity shards it gets.
import { MAX_SHARDS } from './reed-solomon.ts';

/** A group ends with the block that brings it to this size. A reader holds one group at a time. */
export const GROUP_SIZE = 1 << 23;
/** That last block may be as large again, and the end mark may follow it. */
export const MAX_GROUP_SIZE = 2 * GROUP_SIZE + 1024;
export const MAX_SHARD_SIZE = 1 << 18;

/** More shards would survive more scattered damage, but every parity block lists a checksum for each. */
const MAX_DATA_SHARDS = 240;
const SHARD_ALIGNMENT = 16;
/** Even a tiny burst can straddle two shards. */
const MIN_PARITY_SHARDS = 2;
/** The short last group of a long file is protected as if it were this long, or a small burst would wipe it out. */
const LEAST_AFTER_FULL_GROUP = 1 << 20;

export interface Geometry {
  /** Of the group's blocks together. */
  length: number;
  shardSize: number;
  parityCount: number;
}

export function geometryFor(length: number, percent: number, previousLength: number): Geometry {
  const nominal = previousLength >= GROUP_SIZE ? Math.max(length, LEAST_AFTER_FULL_GROUP) : length;
  const mostShards = Math.min(MAX_DATA_SHARDS, Math.floor(((MAX_SHARDS - 1) * 100) / (100 + percent)));
  // In a small group, the square root keeps the checksums to a quarter of a parity block.
  const least = Math.max(nominal / mostShards, 4 * Math.sqrt(nominal));
  const shardSize = Math.ceil(least / SHARD_ALIGNMENT) * SHARD_ALIGNMENT;
  const parityCount = Math.max(
    MIN_PARITY_SHARDS,
    Math.ceil((Math.ceil(nominal / shardSize) * percent) / 100),
  );
  return { length, shardSize, parityCount };
}

/** No group gets more by the rule above. A claim of more would make a few bytes cost much work. */
export function mostParityFor(shardSize: number): number {
  return Math.max(MIN_PARITY_SHARDS, shardSize / SHARD_ALIGNMENT);
}

export function dataCount({ length, shardSize }: Geometry): number {
  return Math.ceil(length / shardSize);
}

export function splitShards(group: Uint8Array, geometry: Geometry): Uint8Array[] {
  const { shardSize } = geometry;
  return Array.from({ length: dataCount(geometry) }, (_, index) =>
    group.subarray(index * shardSize, (index + 1) * shardSize),
  );
}
