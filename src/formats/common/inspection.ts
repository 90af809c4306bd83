// What `inspect` returns. It is plain data, and can be posted from a worker.
import type { Bytes } from '../../core/bytes.ts';
import type { ErrorCode } from '../../core/errors.ts';

/** Where a part lies in the file, and what it stands for in the content. */
export interface Extent {
  /** From the start of the file. */
  bitOffset: number;
  bitLength: number;
  /** In bytes, from the start of the content. */
  outputOffset: number;
  outputLength: number;
}

/** One whole stream, with its header and trailer. A file may hold several in a row. */
export interface Member<Block> extends Extent {
  blocks: Block[];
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
