import type { Input, Steps } from './input.ts';
import type { Output } from './output.ts';
import type { Threads } from './threads.ts';

/** Decodes up to the end of the last member. It may consume nothing and give `false`: this is not its format. */
export type Reader = (input: Input, output: Output, threads?: Threads) => Steps<unknown>;

/** A compressed format that can be told by how it begins. */
export interface Format<Name extends string, Options> {
  name: Name;
  /** What to call it in a sentence. */
  title: string;
  /** The endings of its files, and what takes the place of each once they are decompressed. */
  suffixes: Record<string, string>;
  signatureLength: number;
  /** Whether `start` begins with its signature, or is a start of that which was cut short. */
  recognizes(start: Uint8Array): boolean;
  /** Checks the options that it knows, and gives a reader that follows them. */
  reader(options: Options): Reader;
  /** How long the content of this whole input claims to be, or 0. Only a hint. */
  claimedLength?(data: Uint8Array): number;
}
