import { describeValue } from '../core/arguments.ts';

/** One listener serves all who share a signal, as Node warns of a leak at eleven. */
const listeners = new WeakMap<AbortSignal, Set<() => void>>();

function notify({ target }: Event): void {
  for (const listener of listeners.get(target as AbortSignal) ?? []) listener();
}

/** Calls `listener` if the signal aborts from now on. Returns a function that cancels this. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  const shared = listeners.get(signal) ?? new Set();
  listeners.set(signal, shared.add(listener));
  signal.addEventListener('abort', notify);
  return () => {
    shared.delete(listener);
    if (shared.size === 0) signal.removeEventListener('abort', notify);
  };
}

/** The signals of older jsdom have no method for this. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    throw new TypeError(`signal must be an AbortSignal, not ${describeValue(signal)}`);
}

/** `Promise.race`, which an abort also ends. */
export function firstOf<Value>(
  promises: (Promise<Value> | Promise<void> | undefined)[],
  signal?: AbortSignal,
): Promise<Value | undefined> {
  let stopListening: () => void;
  return new Promise<Value | undefined>((resolve, reject) => {
    stopListening = onAbort(signal, () => reject(signal?.reason));
    for (const promise of promises) promise?.then((value) => resolve(value ?? undefined), reject);
    throwIfAborted(signal);
  }).finally(() => stopListening());
}
