import { HuffkitError } from 'huffkit/codes';

/** What a library call gives, or else the message with which it refuses the user's input, as a sentence. */
export function attempt<T extends object | number>(call: () => T): T | string {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof HuffkitError || error instanceof RangeError)) throw error;
    return error.message.replace(/^./, (first) => first.toUpperCase()).replace(/(?<![.?])$/, '.');
  }
}
