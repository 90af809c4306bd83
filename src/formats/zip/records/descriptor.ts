// The data descriptor, which follows the data of an entry whose sizes were not known when its header was written.
// It has four layouts, and nothing says for sure which one a writer chose, so they are told by the sizes that they hold.
import { readUint32, readUint64 } from '../../../core/bytes.ts';
import type { Summary } from './entry.ts';
import * as zip from './numbers.ts';

export interface Descriptor extends Omit<Summary, 'method'> {
  length: number;
  hasSignature: boolean;
  /** Whether another record, or the end of the bytes, comes right after it. */
  isFollowed: boolean;
}

/** The longest layout, and the signature after it. */
export const DESCRIPTOR_LOOKAHEAD = 28;

const FOLLOWERS = [zip.LOCAL_HEADER, zip.CENTRAL_HEADER, zip.END, zip.ZIP64_END];

/** Whether a record begins at `at`, as far as the bytes reach. */
export function startsRecord(bytes: Uint8Array, at: number): boolean {
  const known = 256 ** Math.min(4, bytes.length - at);
  return FOLLOWERS.some((signature) => signature % known === readUint32(bytes, at));
}

/** The descriptor at `at`, if one is there for data of this length. `bytes` must reach the lookahead, or the end. */
export function descriptorAt(bytes: Uint8Array, at: number, compressedSize: number): Descriptor | undefined {
  const fitting: Descriptor[] = [];
  for (const hasSignature of readUint32(bytes, at) === zip.DESCRIPTOR ? [true, false] : [false]) {
    for (const [width, read] of [
      [4, readUint32],
      [8, readUint64],
    ] as const) {
      const sizes = at + (hasSignature ? 8 : 4);
      const end = sizes + 2 * width;
      if (
        end > bytes.length ||
        read(bytes, sizes) !== (width === 4 ? compressedSize % zip.WRAP : compressedSize)
      )
        continue;
      const [crc32, size] = [readUint32(bytes, sizes - 4), read(bytes, sizes + width)];
      // Zeros at the start of data that was cut short must not pass for the descriptor of an empty file.
      const isFollowed =
        startsRecord(bytes, end) && (hasSignature || compressedSize > 0 || end + 4 <= bytes.length);
      fitting.push({ crc32, size, compressedSize, length: end - at, hasSignature, isFollowed });
    }
  }
  // A wide one also fits as a narrow one, whose size would be the high half of the compressed size.
  return fitting.find(({ isFollowed }) => isFollowed) ?? fitting.at(-1);
}
