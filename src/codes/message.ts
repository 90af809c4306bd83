// Reads a message, which callers may give as any iterable of symbols.
import { describeValue } from '../core/arguments.ts';

export function checkIterable(name: string, value: Iterable<unknown>): void {
  if (typeof value?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`${name} must be iterable, not ${describeValue(value)}`);
  }
}

/** A string is taken as its code points. Reading stops at the limit, so an endless iterable is refused too. */
export function listMessage<S>(symbols: Iterable<S>, most: number, refusal?: string): S[] {
  checkIterable('symbols', symbols);
  const list: S[] = [];
  for (const symbol of symbols) {
    if (list.push(symbol) > most) throw new RangeError(refusal ?? `symbols must number at most ${most}`);
  }
  return list;
}
