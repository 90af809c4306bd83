// What a format gives to `inspect`, and to the reports that are made from its result.
import type { Input, Steps } from '../../core/codec/input.ts';
import type { Member } from './inspection.ts';
import type { Recording } from './recording.ts';

export interface Inspector {
  /** Reads a whole input as its reader would, and adds each member to `members` as it begins. */
  inspect(input: Input, recording: Recording, members: never[], dictionary?: Uint8Array): Steps;
  claimedLength?(data: Uint8Array): number;
}

/** Some of a file's bits, and how many things they code. */
export type Share = [name: string, count: number | undefined, bits: number];

/** A prefix code, and what each symbol means. A number there is that byte. */
export type NamedCode = [title: string, lengths: Uint8Array | undefined, meanings: (string | number)[]];

/** How a report shows a format's parts. It is apart from the `Inspector`, as most bundles do not need it. */
export interface Legend<Block, Whole extends Member<Block> = Member<Block>> {
  title: string;
  takesDictionary?: boolean;
  /** What a member's header says, if a file can have several. `quote` makes the sender's text safe to show. */
  describe?(member: Whole, quote: (text: string) => string): string;
  /** The table of blocks has a column for each of these. */
  columns: Record<string, (block: Block) => number>;
  /** What the bits go to, besides framing. `total` adds a measure up over all blocks. */
  shares(content: Share, total: (measure: (block: Block) => number) => number): Share[];
  codes(block: Block, number: number, previous?: Block): NamedCode[];
}

export const allBytes = (): number[] => Array.from({ length: 256 }, (_, byte) => byte);
