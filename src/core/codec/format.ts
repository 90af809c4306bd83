import type { Threads } from '../tasks/threads.ts';
import type { Input, Steps } from './input.ts';
import type { Output } from './output.ts';

/** Declare the generator function at module level. Creating one for each reader makes small messages a fifth slower. */
export interface Reader {
  /** Decodes up to the end of the last member. It may consume nothing and give `false`: this is not its format. */
  read(input: Input, output: Output, threads?: Threads): Steps<unknown>;
  /** How long the content of this whole input claims to be, or 0. Only a hint. */
  claimedLength?(data: Uint8Array): number;
}

/** A compressed format that can be told by how it begins. Its reader is kept separate, so that recognising it adds no decoder to a bundle. */
export interface Format<Name extends string> {
  name: Name;
  /** What to call it in a sentence. */
  title: string;
  /** The endings of its files, and what takes the place of each once they are decompressed. */
  suffixes: Record<string, string>;
  signatureLength: number;
  /** Other data seldom begins with its first byte, so even a part of the signature tells it. */
  isToldByPart?: boolean;
  /** Whether `start` begins with its signature, or is a start of that which was cut short. */
  recognizes(start: Uint8Array): boolean;
}
