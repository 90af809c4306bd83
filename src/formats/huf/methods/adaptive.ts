import { type Kernel, lazyKernel } from '../../../core/kernels/kernel.ts';
import { KernelUser } from '../../../core/kernels/kernel-user.ts';
import instantiate from '../../../generated/adaptive.ts';
import { type BlockExports, type ChainCoder, encodeIn, type Method } from './method.ts';

interface Exports extends BlockExports {
  TREE: number;
  TREE_SIZE: number;
  resetTree(): void;
  learnBlock(length: number): void;
}

const kernel = /* @__PURE__ */ lazyKernel<Exports>(instantiate);

/** By the result of `decodeBlock`, from 1. */
const FAULTS = [
  'its codewords do not end where they should',
  'it brings in a byte that the tree already has',
];

/** One tree, which changes with every byte that passes. */
class AdaptiveCoder extends KernelUser<Exports> implements ChainCoder {
  #savedTree: Uint8Array | undefined;

  constructor() {
    super(kernel());
  }

  encode(content: Uint8Array): Uint8Array {
    return encodeIn(this.occupy(), content);
  }

  decode(payload: Uint8Array, length: number): Uint8Array | { fault: string } {
    const { exports, bytes } = this.occupy();
    const plain = exports.PLAIN;
    bytes.set(payload, exports.PACKED);
    const result = exports.decodeBlock(payload.length, length);
    return result === 0 ? bytes.subarray(plain, plain + length) : { fault: FAULTS[result - 1] };
  }

  learn(content: Uint8Array): void {
    const { exports, bytes } = this.occupy();
    bytes.set(content, exports.PLAIN);
    exports.learnBlock(content.length);
  }

  protected moveIn({ exports, bytes }: Kernel<Exports>): void {
    if (this.#savedTree) bytes.set(this.#savedTree, exports.TREE);
    else exports.resetTree();
  }

  protected moveOut({ exports, bytes }: Kernel<Exports>): void {
    this.#savedTree ??= new Uint8Array(exports.TREE_SIZE);
    this.#savedTree.set(bytes.subarray(exports.TREE, exports.TREE + exports.TREE_SIZE));
  }
}

/** One-pass Huffman coding by Faller, Gallager and Knuth. Both sides grow the same tree, so none is sent. */
export const adaptive: Method<'adaptive'> = {
  name: 'adaptive',
  id: 1,
  blockSize: 1_048_576,
  workload: { speed: 40, taskLength: 1_048_576, worthwhile: 3_145_728 },
  encode: (content) => new AdaptiveCoder().encode(content),
  decode: (payload, length) => new AdaptiveCoder().decode(payload, length),
  startChain: () => new AdaptiveCoder(),
};
