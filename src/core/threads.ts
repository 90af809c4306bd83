// What a format and the threads of `huffkit/node` know of each other. Threads decide where a piece is coded,
// and the format still does all the framing.
import type { Pieces } from './encoder.ts';
import type { Input, Steps } from './input.ts';
import type { Output } from './output.ts';

export const MIB = 0x10_0000;

/** What a kind of work costs. */
export interface Workload {
  /** Roughly, in MB/s on one core. */
  speed: number;
  /** The content of one task: whole pieces, and enough to dwarf the cost of a message. */
  taskLength: number;
  /** The input from which workers repay their start. */
  worthwhile: number;
  /** One piece takes longer than a program's event loop should wait, though the work is not slow. */
  hasLongPieces?: boolean;
  /** The bytes that a worker needs for a task, if that is more than usual. */
  memory?: number;
}

export interface Threads {
  /** Codes all the pieces, or gives nothing if that is best left to the encoder. */
  encode(pieces: Pieces): Steps<unknown> | undefined;
  /**
   * Decodes some of the valid, independent blocks that the input begins with, given the state of the
   * format's reader. It stops at anything else, and says whether it is worth asking again.
   */
  readAhead(format: string, input: Input, output: Output, reader: object): Steps<boolean>;
  /**
   * Decodes one `.huf` block of `length` bytes of content, or throws its fault, if it is so slow that it would hold
   * up the event loop. Otherwise it gives nothing.
   */
  decodeAside(
    block: Uint8Array,
    position: number,
    workload: Workload,
    length: number,
  ): Steps<Uint8Array> | undefined;
}
