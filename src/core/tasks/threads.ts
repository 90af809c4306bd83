// What a format and the threads of `huffkit/node` know of each other. A format says where its input can be cut and how
// one piece is decoded. Threads know pieces and not formats, and decide only where a piece is coded.
import type { Pieces } from '../codec/encoder.ts';
import type { Input, Steps } from '../codec/input.ts';
import type { Output } from '../codec/output.ts';
import type { Task, TaskKind, TaskResult } from './task.ts';

export const MIB = 0x10_0000;

/** What a kind of work costs. */
export interface Workload {
  /** Roughly, in MB/s on one core. */
  speed: number;
  /** The content of one task: whole pieces, and enough to dwarf the cost of a message. */
  taskLength: number;
  /** The size of input from which workers save more time than their start takes. */
  worthwhile: number;
  /** One piece takes longer than a program's event loop should wait, though the work is not slow. */
  hasLongPieces?: boolean;
  /** The bytes that a worker needs for a task, if that is more than usual. */
  memory?: number;
}

export interface Assignment {
  /** Its bytes may be a view of the input. Without a task, the assignment only keeps its place in the order. */
  task?: Task;
  isWorthAWorker: boolean;
  /** Is given the result, after those of the tasks before. The result's bytes are reused afterwards. */
  take(result: TaskResult): Steps;
}

/** Gives the next assignment. Or else `'more'` if it takes more input to tell, and `'done'` if there is none. */
export type Plan = () => Assignment | 'more' | 'done';

export interface Scheduler {
  /** Whether workers could gain at all. If the input `mayExpand`, its size says nothing of the work. */
  mayGain(workload: Workload, mayExpand?: boolean): boolean;
  /** Whether they gain by now, when `seen` bytes of work are known. */
  gains(workload: Workload, seen: number): boolean;
  /** Works through `plan` until it is done, or a task finds bad data. Says whether it is done. */
  run(workload: Workload, plan: Plan): Steps<boolean>;
}

/** How a format is decoded on threads. `State` is what its reader knows at the point where it asks. */
export interface Splitter<State> {
  name: SplitterName<State>;
  /**
   * Decodes the valid, independent blocks that the input begins with. Stops at the first that cannot be decoded alone,
   * and leaves that to the reader. Returns `false` if no later block can be either.
   */
  readAhead(scheduler: Scheduler, input: Input, output: Output, state: State): Steps<boolean>;
  /** Decodes one block whatever it holds, and reports its fault. */
  oneBlock?: TaskKind<{ position: number }>;
}

/** A reader names its splitter and does not import it, so that bundles without threads leave it out. */
export type SplitterName<State> = string & { readonly takes?: (state: State) => void };

export interface Threads {
  /** Codes all the pieces, or gives nothing if that is best left to the encoder. */
  encode(pieces: Pieces): Steps<unknown> | undefined;
  /** Runs the `readAhead` of a splitter. */
  readAhead<State>(splitter: SplitterName<State>, input: Input, output: Output, state: State): Steps<boolean>;
  /**
   * Runs the `oneBlock` of a splitter on a block of `length` bytes of content, if that is so slow that it would hold up
   * the event loop. Otherwise it gives nothing.
   */
  decodeAside(
    splitter: string,
    block: Uint8Array,
    position: number,
    workload: Workload,
    length: number,
  ): Steps<Uint8Array> | undefined;
}
