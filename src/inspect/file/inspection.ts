// What `inspect` returns. It is plain data, and can be posted from a worker.
import type { Bytes } from '../../core/bytes.ts';
import type { ErrorCode } from '../../core/errors.ts';
import type { GzipHeader } from '../../formats/gzip/gzip-header.ts';
import type { MethodName } from '../../formats/huf/methods/list.ts';

/** The formats that `inspect` reads. `raw` is DEFLATE with no wrapper. */
export type InspectedFormat = 'gzip' | 'zlib' | 'raw' | 'huf' | 'bzip2';

/** Where a part lies in the file, and what it stands for in the content. */
export interface Extent {
  /** From the start of the file. */
  bitOffset: number;
  bitLength: number;
  /** In bytes, from the start of the content. */
  outputOffset: number;
  outputLength: number;
}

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

/** Its type is `dynamic`, and its bytes count as literals. */
export interface Bzip2Block extends DeflateBlock {
  /** Which of the sorted rotations is the text. */
  origin: number;
  /** The codeword lengths of each code. The symbols are two digits of a run, the places from 1 on, and the end. */
  tables: Uint8Array[];
}

/** A part of a `huffman` block that is coded by itself. */
export interface HufSegment {
  type: 'raw' | 'run' | 'coded';
  outputOffset: number;
  outputLength: number;
  /** Of a coded segment: the codeword length of each byte, or 0. */
  codeLengths?: Uint8Array;
}

/** A block of a `.huf` file. */
export interface HufBlock extends Extent {
  type: 'raw' | 'run' | 'coded' | 'continued' | 'parity';
  /** Of a coded block of the `huffman` method. */
  segments?: HufSegment[];
}

/** One whole stream, with its header and trailer. A file may hold several in a row. */
export interface Member<Block> extends Extent {
  blocks: Block[];
}

/** A gzip member, or the one stream of zlib or raw DEFLATE. */
export interface DeflateMember extends Member<DeflateBlock> {
  /** For gzip. */
  header?: GzipHeader;
}

/** A bzip2 stream. */
export interface Bzip2Member extends DeflateMember {
  /** From 1 to 9, in units of 100 kB. */
  blockSize: number;
  blocks: Bzip2Block[];
}

/** A member of a `.huf` file. */
export interface HufMember extends Member<HufBlock> {
  method: MethodName;
  /** As a fraction, or 0. */
  parity: number;
}

/** Match i copies `lengths[i]` bytes to `offsets[i]` of the content, from `distances[i]` before that. */
export interface Matches {
  offsets: Uint32Array;
  lengths: Uint16Array;
  distances: Uint16Array;
}

/** The damage that ended an inspection, with the code and message of its `HuffkitError`. */
export interface Fault {
  code: ErrorCode;
  message: string;
  /** Where in the file it was found. */
  bitOffset: number;
}

/** The part of an inspection that all formats share. */
export interface InspectionBase {
  /** Of the file, in bytes. */
  size: number;
  /** What it decodes to, up to any fault. */
  content: Bytes;
  /** What each byte of the content cost. The bits of a match are shared among its bytes. */
  bitsPerByte: Float32Array;
  /** All other bits: headers, tables, checksums, padding, and whatever follows a fault. */
  overheadBits: number;
  /** In order of their offsets. */
  matches: Matches;
  /** Only if the file is damaged. */
  fault?: Fault;
}

/** `bitsPerByte` and `overheadBits` add up to exactly 8 × `size`. */
export type Inspection = InspectionBase &
  (
    | { format: 'gzip' | 'zlib' | 'raw'; members: DeflateMember[] }
    | { format: 'huf'; members: HufMember[] }
    | { format: 'bzip2'; members: Bzip2Member[] }
  );
