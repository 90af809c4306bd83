// gztool's index of a gzip file, and what we append to it. docs/formats/other.md specifies both.
import { type Bytes, bigEndian, concatenate, startsLike } from '../../core/bytes.ts';
import { updateCrc32 } from '../../core/kernels/checksum.ts';
import type { AccessPoint } from './access-points.ts';

/** Eight zeros, which bgzip takes for an index of no blocks, and "gzipind". */
const MAGIC = [0, 0, 0, 0, 0, 0, 0, 0, 0x67, 0x7a, 0x69, 0x70, 0x69, 0x6e, 0x64];
/** "x" follows, or "X" if lines are counted too. */
const PLAIN = 0x78;
const WITH_LINES = 0x58;
/** "huffkit" and a version. */
const APPENDIX = [0x68, 0x75, 0x66, 0x66, 0x6b, 0x69, 0x74, 1];

export interface IndexEntry extends AccessPoint {
  /** As a zlib stream, or empty. */
  window: Uint8Array;
  /** Where its member's trailer lies, and the CRC-32 there. That ties the entry to the content. */
  trailer?: { position: number; crc: number };
}

export function isGzipIndex(bytes: Uint8Array): boolean {
  return bytes.length > MAGIC.length && startsLike(MAGIC, bytes);
}

export function writeIndex(entries: Required<IndexEntry>[], contentLength: number): Bytes {
  const count = bigEndian(entries.length, 8);
  // gztool counts a block from the first byte that is all its own, and says how many bits come before that.
  const points = entries.flatMap(({ offset, position, bit, window }) => [
    [
      ...bigEndian(offset, 8),
      ...bigEndian(position + Math.sign(bit), 8),
      ...bigEndian(-bit & 7, 4),
      ...bigEndian(window.length, 4),
    ],
    window,
  ]);
  const checks = entries.map(({ before, trailer }) => [
    ...bigEndian(before.crc, 4),
    ...bigEndian(before.length, 8),
    ...bigEndian(trailer.position, 8),
    ...bigEndian(trailer.crc, 4),
  ]);
  const parts = [
    [...MAGIC, PLAIN, ...count, ...count],
    ...points,
    bigEndian(contentLength, 8),
    APPENDIX,
    ...checks,
  ];
  const whole = concatenate(parts.map((part) => (part instanceof Uint8Array ? part : Uint8Array.from(part))));
  return concatenate([whole, Uint8Array.from(bigEndian(updateCrc32(0, whole), 4))]);
}

/** The entries, or else what is wrong. An index that gztool has not finished gives those that it has. */
export function readIndex(bytes: Uint8Array): IndexEntry[] | string {
  const version = bytes[MAGIC.length];
  if (version !== PLAIN && version !== WITH_LINES) return 'it is of a version that is not known';
  let at = MAGIC.length + 1;
  function take(size: number): Uint8Array {
    at += size;
    return bytes.subarray(at - size, at);
  }
  const number = (size: number): number => take(size).reduce((value, byte) => 256 * value + byte, 0);
  const lineCountSize = version === WITH_LINES ? 8 : 0;
  take(lineCountSize / 2);
  const [written, count] = [number(8), number(8)];

  const entries: IndexEntry[] = [];
  while (entries.length < count) {
    const [offset, next, bitsBefore] = [number(8), number(8), number(4)];
    const entry = {
      offset,
      position: next - Math.sign(bitsBefore),
      bit: -bitsBefore & 7,
      window: take(number(4)),
    };
    take(lineCountSize);
    if (at > bytes.length) break;
    const { offset: least = 0, position: leastPosition = 0 } = entries.at(-1) ?? {};
    const isInOrder =
      offset >= least && entry.position >= leastPosition && Number.isSafeInteger(offset + next);
    if (!isInOrder || bitsBefore > 7 || (entries.length === 0 && offset > 0))
      return `its entry ${entries.length} cannot follow the one before`;
    entries.push(entry);
  }
  if (written !== count) return entries;
  take(8 + lineCountSize);
  if (at > bytes.length) return 'it is cut short';
  if (!startsLike(APPENDIX, take(APPENDIX.length))) return entries;
  for (const entry of entries) {
    entry.before = { crc: number(4), length: number(8) };
    entry.trailer = { position: number(8), crc: number(4) };
  }
  const checksum = updateCrc32(0, bytes.subarray(0, at));
  return number(4) === checksum && at <= bytes.length ? entries : 'it is cut short or damaged';
}
