// huffkit/pako: the documented interface of pako 1 and 2. docs/reference/pako.md says where they disagree.
import * as numbers from './constants.ts';
import { Deflate, deflate, deflateRaw, gzip } from './deflate.ts';
import { inflate, inflateRaw } from './inflate.ts';
import { Inflate } from './inflate-stream.ts';
import type * as types from './types.ts';

export * from './constants.ts';
export type * from './types.ts';
export { Deflate, deflate, deflateRaw, gzip, Inflate, inflate, inflate as ungzip, inflateRaw };

/** pako 2 has the constants here, and pako 1 and 3 beside the functions. */
export const constants: typeof numbers = {
  // One by one: the namespace as a value needs a helper of the bundler's, whose chunk imports node:module.
  Z_NO_FLUSH: numbers.Z_NO_FLUSH,
  Z_PARTIAL_FLUSH: numbers.Z_PARTIAL_FLUSH,
  Z_SYNC_FLUSH: numbers.Z_SYNC_FLUSH,
  Z_FULL_FLUSH: numbers.Z_FULL_FLUSH,
  Z_FINISH: numbers.Z_FINISH,
  Z_BLOCK: numbers.Z_BLOCK,
  Z_TREES: numbers.Z_TREES,
  Z_OK: numbers.Z_OK,
  Z_STREAM_END: numbers.Z_STREAM_END,
  Z_NEED_DICT: numbers.Z_NEED_DICT,
  Z_ERRNO: numbers.Z_ERRNO,
  Z_STREAM_ERROR: numbers.Z_STREAM_ERROR,
  Z_DATA_ERROR: numbers.Z_DATA_ERROR,
  Z_MEM_ERROR: numbers.Z_MEM_ERROR,
  Z_BUF_ERROR: numbers.Z_BUF_ERROR,
  Z_NO_COMPRESSION: numbers.Z_NO_COMPRESSION,
  Z_BEST_SPEED: numbers.Z_BEST_SPEED,
  Z_BEST_COMPRESSION: numbers.Z_BEST_COMPRESSION,
  Z_DEFAULT_COMPRESSION: numbers.Z_DEFAULT_COMPRESSION,
  Z_DEFAULT_STRATEGY: numbers.Z_DEFAULT_STRATEGY,
  Z_FILTERED: numbers.Z_FILTERED,
  Z_HUFFMAN_ONLY: numbers.Z_HUFFMAN_ONLY,
  Z_RLE: numbers.Z_RLE,
  Z_FIXED: numbers.Z_FIXED,
  Z_BINARY: numbers.Z_BINARY,
  Z_TEXT: numbers.Z_TEXT,
  Z_UNKNOWN: numbers.Z_UNKNOWN,
  Z_DEFLATED: numbers.Z_DEFLATED,
};
export type constants = types.FlushValues | types.ReturnCodes;

/** All of it as one plain object, so that a test can replace a member. */
const pako: typeof numbers & {
  Deflate: typeof Deflate;
  Inflate: typeof Inflate;
  deflate: typeof deflate;
  deflateRaw: typeof deflateRaw;
  gzip: typeof gzip;
  inflate: typeof inflate;
  inflateRaw: typeof inflateRaw;
  ungzip: typeof inflate;
  constants: typeof numbers;
} = /* @__PURE__ */ Object.assign(
  { Deflate, Inflate, deflate, deflateRaw, gzip, inflate, inflateRaw, ungzip: inflate, constants },
  constants,
);

// For `pako.Inflate` and the like as types, after a default import. They cannot name the types of the same
// names, which they would shadow once the declarations are bundled.
declare namespace pako {
  export type Deflate = InstanceType<typeof Deflate>;
  export type Inflate = InstanceType<typeof Inflate>;
  export type DeflateOptions = Deflate['options'];
  export type InflateOptions = Inflate['options'];
  export type DeflateFunctionOptions = DeflateOptions;
  export type InflateFunctionOptions = InflateOptions;
  export type Header = NonNullable<DeflateOptions['header']>;
  export type Data = Uint8Array | ArrayBuffer;
  export type Uint8ArrayReturnType = Deflate['result'];
  export type ReturnCodes = Deflate['err'];
  export type FlushValues = 0 | 1 | 2 | 3 | 4 | 5 | 6;
  export type StrategyValues = 0 | 1 | 2 | 3 | 4;
  export type constants = FlushValues | ReturnCodes;
}

export default pako;
