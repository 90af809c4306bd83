// What `inspect` says of DEFLATE.
import type { Extent, Member } from '../../common/inspection.ts';
import type { GzipHeader } from '../gzip-header.ts';

/** A block of a DEFLATE stream. */
export interface DeflateBlock extends Extent {
  type: 'stored' | 'fixed' | 'dynamic';
  /** It ends its member. */
  isLast: boolean;
  /** In a flood of empty fixed blocks, one entry stands for so many. */
  count?: number;
  /** All that comes before its first symbol, code lengths included. */
  headerBits: number;
  /** The bytes of a stored block count as literals. */
  literals: number;
  /** What the literals take together. */
  literalBits: number;
  matches: number;
  /** What the matches take together, extra bits included. */
  matchBits: number;
  /** Of a block that has codes: the codeword length of each symbol, or 0. */
  litlenLengths?: Uint8Array;
  /** The same for the distance code. */
  distanceLengths?: Uint8Array;
}

/** A gzip member, or the one stream of zlib or raw DEFLATE. */
export interface DeflateMember extends Member<DeflateBlock> {
  /** For gzip. */
  header?: GzipHeader;
}
