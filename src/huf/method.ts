/** A way to code the blocks of a `.huf` file. Views that it returns last only until its next call. */
export interface Method {
  /** Its number in the format. */
  readonly id: number;
  /** The most bytes that one block may stand for. The encoder fills blocks to this size. */
  readonly blockSize: number;
  /** The payload of a block. If that is no shorter than `content`, the block is stored raw instead. */
  encode(content: Uint8Array): Uint8Array;
  /** The `length` bytes that `payload` stands for, or else what is wrong with it. */
  decode(payload: Uint8Array, length: number): Uint8Array | { fault: string };
}
