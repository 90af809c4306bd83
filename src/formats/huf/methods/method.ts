import type { Kernel } from '../../../core/kernels/kernel.ts';
import type { Workload } from '../../../core/tasks/threads.ts';

/** Turns the content of blocks into payloads and back. Views that it returns last only until its next call. */
export interface Coder {
  /** The payload of a block. If that is no shorter than `content`, the block is stored raw instead. */
  encode(content: Uint8Array): Uint8Array;
  /** The `length` bytes that `payload` stands for, or else what is wrong with it. */
  decode(payload: Uint8Array, length: number): Uint8Array | { fault: string };
  /** Continues a CRC-32 over the `length` bytes of content of the last call, if it can without a copy. */
  checksum?(crc: number, length: number): number;
}

/** A coder whose every call carries on from the one before. After a fault it is of no more use. */
export interface ChainCoder extends Coder {
  /** Takes in content that was stored raw, ending in the state that `encode` would. */
  learn(content: Uint8Array): void;
}

/**
 * A way to code the blocks of a `.huf` file. As a coder, it takes each block by itself. Write its numbers as
 * literals: esbuild keeps an object with `1 << 20` in it, kernel and all, in bundles that do not use it.
 */
export interface Method<Name extends string = string> extends Coder {
  readonly name: Name;
  /** Its number in the format. */
  readonly id: number;
  /** The most bytes that one block, or one chain, may stand for. The encoder fills blocks to this size. */
  readonly blockSize: number;
  readonly workload: Workload;
  /** Only for a method that can carry its state across a flush: a coder for one chain of blocks. */
  readonly startChain?: () => ChainCoder;
}

/** Those of a kernel that codes a block in one call, between two fixed buffers. */
export interface BlockExports {
  PLAIN: number;
  PACKED: number;
  encodeBlock(length: number): number;
  decodeBlock(size: number, length: number): number;
}

/** As `Coder.encode`, by such a kernel. */
export function encodeIn({ exports, bytes }: Kernel<BlockExports>, content: Uint8Array): Uint8Array {
  const packed = exports.PACKED;
  bytes.set(content, exports.PLAIN);
  return bytes.subarray(packed, packed + exports.encodeBlock(content.length));
}
