// A piece of work that any thread can do. It depends on its arguments alone, so each gives the same result.
import type { Bytes } from '../bytes.ts';
import { Input } from '../codec/input.ts';
import { Output } from '../codec/output.ts';
import { HuffkitError } from '../errors.ts';

/** One block's share of a result. */
export interface Part {
  /** How many bytes of the task's input it stands for. */
  read: number;
  /** How many bytes of the result are its own. */
  written: number;
  /** Of its content, if the task says. */
  checksum?: number;
}

export interface TaskResult {
  bytes: Bytes;
  parts: Part[];
  /** Of all the task's content, if it was asked for. */
  checksum?: number;
  /** The fields of the error that bad data caused. The error itself would lose its class on the way from a worker. */
  fault?: Pick<HuffkitError, 'code' | 'offset' | 'message'>;
}

/** Where a task puts its bytes. */
export interface TaskOutput {
  output: Output;
  /** Of all the task's content, if it was asked for. */
  checksum?: number;
  /** Writes `pieces`, and ends a part: all that was written since the last, which stands for `read` bytes of the input. */
  addPart(read: number, pieces: Uint8Array[], checksum?: number): void;
}

export interface TaskKind<Details> {
  /** What a worker finds it by, in src/formats/tasks.ts. */
  name: string;
  /** It throws a `HuffkitError` for bad data. */
  run(bytes: Uint8Array, details: Details, into: TaskOutput): void;
}

export interface Task {
  kind: TaskKind<never>;
  bytes: Uint8Array;
  details: unknown;
}

export function taskOf<Details>(kind: TaskKind<Details>, bytes: Uint8Array, details: Details): Task {
  return { kind, bytes, details };
}

/** The result's bytes are in `room` if they fit. After a fault, it still has the parts that came before. */
export function runTask({ kind, bytes, details }: Task, room: Bytes): TaskResult {
  const output = new Output(new Input());
  output.lend(room);
  const parts: Part[] = [];
  let start = 0;
  function addPart(read: number, pieces: Uint8Array[], checksum?: number): void {
    for (const piece of pieces) output.write(piece);
    parts.push({ read, written: output.position - start, checksum });
    start = output.position;
  }
  try {
    const into: TaskOutput = { output, addPart };
    kind.run(bytes, details as never, into);
    return { bytes: output.drain(), parts, checksum: into.checksum };
  } catch (error) {
    if (!(error instanceof HuffkitError)) throw error;
    return { bytes: output.drain(), parts, fault: { ...error, message: error.message } };
  }
}

/** Each part of a result, with its bytes. */
export function* partsOf({
  bytes,
  parts,
}: TaskResult): Iterable<[bytes: Uint8Array, read: number, checksum?: number]> {
  let at = 0;
  for (const { read, written, checksum } of parts) {
    yield [bytes.subarray(at, at + written), read, checksum];
    at += written;
  }
}
