export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export type { PrefixCodeJSON } from './code-json.ts';
export { type HuffmanOptions, huffman } from './huffman.ts';
export type { PackingOptions } from './packing.ts';
export { PrefixCode } from './prefix-code.ts';
export type { EncodedBits } from './symbol-encoder.ts';
export type { Weights } from './weights.ts';
