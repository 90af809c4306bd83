// What the classes `Deflate` and `Inflate` share: handlers, statuses, and the collecting of a result.
import type { Bytes } from '../../formats/gzip/index.ts';
import { join } from './bytes.ts';
import { Z_FINISH, Z_NO_FLUSH, Z_OK, Z_SYNC_FLUSH } from './constants.ts';
import type { Fault } from './faults.ts';
import type { Input, ReturnCodes, Stream } from './types.ts';

type Chunk = Bytes | string;

/** The part of a stream that compresses or decompresses. It calls `onData` and keeps `strm`. */
export interface Engine {
  isText: boolean;
  push(data: Input, mode: number): 'more' | 'end' | Fault;
}

interface State {
  engine: Engine;
  result?: Chunk;
  /** The stretch of `chunks` that the last sync flush completed, until `result` is read. */
  flushed?: { start: number; end: number };
}

const STATE = /* @__PURE__ */ Symbol();

type Instance = Stream<unknown, Chunk> & { [STATE]: State };

function joinChunks(chunks: Chunk[], { isText }: Engine): Chunk {
  return isText ? chunks.join('') : join(chunks as Bytes[]);
}

const members: ThisType<Instance> & Partial<Instance> = {
  push(data, flush) {
    if (this.ended) return false;
    const state = this[STATE];
    const mode = typeof flush === 'number' ? flush : flush === true ? Z_FINISH : Z_NO_FLUSH;
    // A client may have emptied `chunks` itself.
    if (state.flushed && state.flushed.end > this.chunks.length) state.flushed = undefined;
    const outcome = state.engine.push(data, mode);
    if (outcome === 'more') {
      if (mode === Z_SYNC_FLUSH) state.flushed = { start: state.flushed?.end ?? 0, end: this.chunks.length };
      return true;
    }
    state.flushed = state.result = undefined;
    this.ended = true;
    if (outcome !== 'end') this.strm.msg = outcome.message;
    this.onEnd(outcome === 'end' ? Z_OK : outcome.status);
    return outcome === 'end';
  },

  onData(chunk) {
    this.chunks.push(chunk);
  },

  onEnd(status) {
    if (status === Z_OK) this.result = joinChunks(this.chunks, this[STATE].engine);
    this.chunks = [];
    this.err = status as ReturnCodes;
    this.msg = this.strm.msg;
  },

  // pako 1 moves the output to `result` at each sync flush, and pako 2 keeps it all for the end. Only a client
  // of pako 1 has cause to read it after a flush, so that is when the output moves.
  get result(): Chunk {
    const state = this[STATE];
    if (state?.flushed) {
      const { start, end } = state.flushed;
      this.result = joinChunks(this.chunks.splice(0, end).slice(start), state.engine);
    }
    return state?.result as Chunk;
  },

  set result(value: Chunk) {
    this[STATE].result = value;
    this[STATE].flushed = undefined;
  },
};

/** Makes a class as a plain function, as pako's are, so that subclasses compiled to ES5 can call it. */
export function streamClass<Options, Made extends Stream<Options, Chunk>>(
  name: string,
  start: (stream: Made, options?: Options) => Engine,
): { new (options?: Options): Made; prototype: Made } {
  function Class(this: unknown, options?: Options): Made {
    const stream = this instanceof Class ? this : Object.create(Class.prototype);
    stream.err = Z_OK;
    stream.msg = '';
    stream.ended = false;
    stream.chunks = [];
    stream.strm = { avail_in: 0, next_in: 0, total_in: 0, total_out: 0, msg: '' };
    stream[STATE] = { engine: start(stream, options) };
    return stream;
  }
  Object.defineProperties(Class.prototype, Object.getOwnPropertyDescriptors(members));
  return Object.defineProperty(Class, 'name', { value: name }) as never;
}
