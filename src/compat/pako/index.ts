// huffkit/pako: the documented interface of pako 1 and 2. docs/pako.md says where they disagree.
import * as numbers from './constants.ts';
import { Deflate, deflate, deflateRaw, gzip } from './deflate.ts';
import { inflate, inflateRaw } from './inflate.ts';
import { Inflate } from './inflate-stream.ts';
import type * as types from './types.ts';

export * from './constants.ts';
export type * from './types.ts';
export { Deflate, deflate, deflateRaw, gzip, Inflate, inflate, inflate as ungzip, inflateRaw };

/** pako 2 has the constants here, and pako 1 and 3 beside the functions. */
export const constants: typeof numbers = /* @__PURE__ */ Object.assign({}, numbers);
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
  numbers,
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
