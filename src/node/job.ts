import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Codec } from '../core/codec.ts';

/**
 * The work between a source and a sink. A chunk it is given is valid only until it asks for the next,
 * and a chunk it yields is the sink's to keep.
 */
export type Job = (source: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** How long a codec may keep signals and timers waiting, beyond the block it is working on. */
const TURN_MILLISECONDS = 20;

/** A job that runs a new codec on this thread. */
export function codecJob(createCodec: () => Codec<Uint8Array>): Job {
  return async function* (source) {
    const codec = createCodec();
    let turnStart = Date.now();
    async function* drain(): AsyncIterable<Uint8Array> {
      for (const piece of codec) {
        yield piece;
        if (Date.now() - turnStart < TURN_MILLISECONDS) continue;
        await nextTurn();
        turnStart = Date.now();
      }
    }
    for await (const chunk of source) {
      codec.push(chunk);
      yield* drain();
    }
    codec.end();
    yield* drain();
  };
}
