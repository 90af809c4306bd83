// Finds a group's intact shards by their checksums, wherever inserted or deleted bytes have moved them.
import { updateCrc32 } from '../../../core/kernels/checksum.ts';
import type { ParityBlock } from '../format/parity/parity-block.ts';
import { RollingCrc } from './crc-steps.ts';

export const shardLength = ({ length, shardSize }: ParityBlock, index: number): number =>
  Math.min(shardSize, length - index * shardSize);

/**
 * Where each shard lies in `bytes`, if it does. The group's end has moved by `shift`, which explains one insertion
 * or deletion. A search for others is made only if more than `spare` shards are still missing.
 */
export function findShards(
  bytes: Uint8Array,
  group: ParityBlock,
  shift: number,
  spare: number,
): (number | undefined)[] {
  const { shardSize, checksums } = group;
  function isAt(index: number, at: number): boolean {
    const end = at + shardLength(group, index);
    return at >= 0 && end <= bytes.length && updateCrc32(0, bytes.subarray(at, end)) === checksums[index];
  }
  const shifts = [...new Set([0, shift])];
  const places = checksums.map((_, index) =>
    shifts.map((by) => index * shardSize + by).find((at) => isAt(index, at)),
  );
  if (places.filter((at) => at === undefined).length <= spare) return places;

  const rolling = new RollingCrc(shardSize);
  for (let index = 0, at = 0; index < places.length; index++) {
    if (places[index] === undefined && isAt(index, at)) places[index] = at;
    if (places[index] === undefined) {
      const placed = places.findIndex((place, later) => later > index && place !== undefined);
      const next = placed < 0 ? places.length : placed;
      // The fewer checksums are looked for, the less often one is met by chance.
      const found = rolling.find(
        bytes.subarray(at, places[next]),
        checksums.slice(index, Math.min(next, index + spare + 1)),
      );
      index = found ? index + found.index : next;
      if (found) places[index] = at + found.at;
    }
    // Never back, so that no byte is searched twice.
    at = Math.max(at, (places[index] ?? at) + shardSize);
  }
  return places;
}
