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
