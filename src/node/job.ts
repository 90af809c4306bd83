import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Codec } from '../core/codec.ts';

export interface JobSource extends AsyncIterable<Uint8Array> {
  /** What to call it in a message. */
  readonly name?: string;
  /** The length in bytes, where it is known. */
  readonly size?: number;
  /** Ends the job even while it waits for a thread. */
  readonly signal?: AbortSignal;
}

/**
 * The work between a source and a sink. A chunk it is given is valid only until it asks for the next,
 * and a chunk it yields is the sink's to keep.
 */
export type Job = (source: JobSource) => AsyncIterable<Uint8Array>;

/** How long a codec may keep signals and timers waiting, beyond the block it is working on. */
const TURN_MILLISECONDS = 20;

/** Gives a function that pulls all that `codec` has, and now and then lets the event loop run. */
export function takingTurns(codec: Codec<Uint8Array>): () => AsyncIterable<Uint8Array> {
  let turnStart = Date.now();
  return async function* () {
    for (const piece of codec) {
      yield piece;
      if (Date.now() - turnStart < TURN_MILLISECONDS) continue;
      await nextTurn();
      turnStart = Date.now();
    }
  };
}

/** A job that runs a new codec on this thread. */
export function codecJob(createCodec: () => Codec<Uint8Array>): Job {
  return async function* (source) {
    const codec = createCodec();
    const drain = takingTurns(codec);
    for await (const chunk of source) {
      codec.push(chunk);
      yield* drain();
    }
    codec.end();
    yield* drain();
  };
}
