import { startKernel } from '../../../core/kernels/kernel.ts';
import instantiate from '../../../generated/predict.ts';
import type { Method } from './method.ts';

interface Exports {
  memory: WebAssembly.Memory;
  MIN_SCALE: number;
  scaleFor(length: number): number;
  layOut(length: number, scale: number): boolean;
  plain(): number;
  packed(): number;
  beginEncoding(length: number): void;
  encodeSome(from: number, to: number, length: number): boolean;
  endEncoding(): number;
  beginDecoding(size: number, length: number): boolean;
  decodeSome(from: number, to: number): boolean;
  endDecoding(length: number): boolean;
}

/** Bytes for one call of the kernel. */
const STEP = 4096;

const ADVICE = {
  encode: 'Flush a Compressor every MiB, which needs 55 MB, or choose another method.',
  decode: 'Decompress it on a host with more, or have it written with a flush every MiB, which needs 55 MB.',
};

/** A kernel's memory never shrinks, so this one is held weakly: an idle program gets the memory back. */
let recent: { deref(): Exports | undefined } | undefined;

function kernel(): Exports {
  const alive = recent?.deref();
  if (alive) return alive;
  const { exports } = startKernel<Exports>(instantiate);
  recent = typeof WeakRef === 'function' ? new WeakRef(exports) : { deref: () => exports };
  return exports;
}

/** Makes room for a block and its model, and returns the kernel's memory. */
function layOut(exports: Exports, length: number, scale: number, advice: string): Uint8Array {
  if (exports.layOut(length, scale)) return new Uint8Array(exports.memory.buffer);
  // The layout is made before the memory is asked for, and ends with room for the packed block.
  const megabytes = Math.ceil((exports.packed() + length) / 1e6);
  throw new RangeError(
    `There is not enough memory: predict needs ${megabytes} MB for a block of ${length} bytes, and this host refused it. ${advice}`,
  );
}

function inSteps(length: number, step: (from: number, to: number) => boolean): boolean {
  for (let from = 0; from < length; from += STEP)
    if (!step(from, Math.min(from + STEP, length))) return false;
  return true;
}

/** Context models, mixed by a small neural network, driving the range coder. */
export const predict: Method<'predict'> = {
  name: 'predict',
  id: 3,
  blockSize: 8_388_608,
  workload: { speed: 2, taskLength: 8_388_608, worthwhile: 65_536, memory: 180_000_000 },

  encode(content) {
    const exports = kernel();
    const { length } = content;
    const bytes = layOut(exports, length, exports.scaleFor(length), ADVICE.encode);
    bytes.set(content, exports.plain());
    exports.beginEncoding(length);
    if (!inSteps(length, (from, to) => exports.encodeSome(from, to, length))) return content;
    return bytes.subarray(exports.packed(), exports.packed() + exports.endEncoding());
  },

  decode(payload, length) {
    const exports = kernel();
    const [scale] = payload;
    if (!(scale >= exports.MIN_SCALE)) return { fault: 'its model has no valid size' };
    if (scale > exports.scaleFor(length))
      return { fault: 'it asks for more memory than a block of its length may have' };
    const bytes = layOut(exports, length, scale, ADVICE.decode);
    bytes.set(payload, exports.packed());
    if (!exports.beginDecoding(payload.length, length))
      return { fault: 'its header or its tree of bytes is not valid' };
    if (!inSteps(length, exports.decodeSome) || !exports.endDecoding(length))
      return { fault: 'its digits do not end where they should' };
    return bytes.subarray(exports.plain(), exports.plain() + length);
  },
};
