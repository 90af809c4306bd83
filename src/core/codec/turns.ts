// Streams and async calls share the event loop. They have one budget between them, so that timers and I/O
// wait no longer for fifty of them than for one.
import type { Bytes } from '../bytes.ts';
import type { Codec } from './codec.ts';

/** The work after which the event loop gets a turn. A step that has begun runs to its end. */
const BUDGET_MILLISECONDS = 16;
const EXPIRY_MILLISECONDS = 250;
/** A codec copies its input, so it is given a large chunk in slices. */
export const SLICE_LENGTH = 0x4_0000;

let spent = 0;
/** Each does one step. They go round in order, so a small job never waits for a large one to end. */
const waiting: (() => void)[] = [];

/** When the next turn was asked for, while that is pending. */
let askedAt: number | undefined;

/** By a message: browsers hold timers back, by a second in a hidden tab, and tests replace them with fakes. */
function nextTask(callback: () => void): void {
  if (typeof MessageChannel !== 'function') return void setTimeout(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(0);
}

function askForTurn(): void {
  const now = Date.now();
  // A request can be lost, with a fake clock or with the end of a serverless request, so it expires.
  if (askedAt !== undefined && Math.abs(now - askedAt) < EXPIRY_MILLISECONDS) return;
  askedAt = now;
  // After one task alone, Node may not have come round to its timers.
  nextTask(() => nextTask(() => askedAt === now && nextTurn()));
}

function nextTurn(): void {
  askedAt = undefined;
  spent = 0;
  while (spent < BUDGET_MILLISECONDS && waiting.length > 0) waiting.shift()?.();
  if (waiting.length > 0) askForTurn();
}

function charge<Result>(step: () => Result): Result {
  const start = Date.now();
  try {
    return step();
  } finally {
    spent += Math.max(0, Date.now() - start);
  }
}

/** Does a bounded `step` of work: at once while the budget lasts, and otherwise when its turn comes. */
export function inTurn<Result>(step: () => Result): Result | Promise<Result> {
  if (spent < BUDGET_MILLISECONDS) return charge(step);
  askForTurn();
  return new Promise((resolve, reject) => {
    waiting.push(() => {
      try {
        resolve(charge(step));
      } catch (error) {
        reject(error);
      }
    });
  });
}

/** All the output that `codec` has for now, made in turns. */
export async function* drain(codec: Codec<never>): AsyncGenerator<Bytes, void> {
  for (;;) {
    const chunk = await inTurn(() => codec.pullOnce());
    if (chunk === null) return;
    if (chunk) yield chunk;
  }
}

/** Throws if `data` no longer has its `length`, as work that is done in turns reads it late. */
export function checkUnchanged(name: string, data: { length: number }, length: number): void {
  if (data.length < length)
    throw new TypeError(`The buffer of ${name} was transferred or shrunk while in use`);
}

/** Pushes `chunk` a slice at a time, and pauses after each for the codec to be drained. */
export function* feed<Chunk>(codec: Codec<Chunk>, chunk: Chunk): Generator<void, void> {
  const whole = typeof chunk === 'string' ? chunk : codec.toBytes(chunk, 'chunk');
  const { length } = whole;
  let at = 0;
  do {
    checkUnchanged('chunk', whole, length);
    const end = at + SLICE_LENGTH;
    codec.append((typeof whole === 'string' ? whole.slice(at, end) : whole.subarray(at, end)) as Chunk);
    at = end;
    if (at >= length) codec.endChunk();
    yield;
  } while (at < length);
}
