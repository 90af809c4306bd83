import { skipPadding } from '../core/codec/decoder.ts';
import { runToEnd, wholeInput } from '../core/codec/input.ts';
import type { FileWindow } from './file-window.ts';

/** The content of one block, and where it begins in the whole. */
export interface DecodedBlock {
  offset: number;
  content: Uint8Array;
}

/** A compressed file whose blocks can be found without decoding those before them. */
export interface BlockFile {
  /**
   * Decodes blocks in order, each when it is asked for, from the one that holds `start` of the content.
   * Returns the length of the whole content.
   */
  decodeFrom(start: number, window: FileWindow): AsyncGenerator<DecodedBlock, number>;
}

/** Throws unless what follows `position`, where the last member ends, is allowed there. */
export type CheckTail = (window: FileWindow, position: number) => Promise<void>;

const TAIL_READ_SIZE = 4096;

/** Other data may be members behind a damaged header, and a range must not just seem to end there. */
export const allowOnlyPadding: CheckTail = async (window, position) => {
  for (let at = position; ; at += TAIL_READ_SIZE) {
    const bytes = await window.peek(at, TAIL_READ_SIZE);
    runToEnd(skipPadding(wholeInput(bytes, at)));
    if (bytes.length < TAIL_READ_SIZE) return;
  }
};
