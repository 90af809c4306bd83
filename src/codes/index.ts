export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export { type AdaptiveStep, adaptiveSteps } from './adaptive/steps.ts';
export type { AdaptiveNode } from './adaptive/tree.ts';
export { wholeWeights } from './exact-weights.ts';
export { extendSource } from './extend-source.ts';
export { type CodeCheck, checkCode } from './judge/check-code.ts';
export { type Codewords, leastArity, type SymbolIn } from './judge/codewords.ts';
export { type DecodeSteps, decodeSteps } from './judge/decode-steps.ts';
export { type ImprovedCode, type Improvement, improveCode } from './judge/improve-code.ts';
export { type CodeJudgement, judgeCode } from './judge/judge-code.ts';
export { type CodeFromLengths, codeFromLengths, type KraftSum } from './judge/kraft.ts';
export { listReadings, type Readings } from './judge/list-readings.ts';
export { type CodeMeasures, measureCode } from './judge/measure-code.ts';
export type { Lz77Match, Lz77Options } from './lz77/matches.ts';
export { type Lz77Step, type Lz77Steps, lz77Steps } from './lz77/steps.ts';
export { type Lz77Triple, lz77, lz77Decode } from './lz77/triples.ts';
export { fixedLength, oneLeafALevel } from './prefix/baselines.ts';
export type { PrefixCodeJSON } from './prefix/code-json.ts';
export type { ArityOptions } from './prefix/digits.ts';
export { type CodewordOptions, type HuffmanOptions, huffman } from './prefix/huffman.ts';
export { type HuffmanSteps, huffmanSteps } from './prefix/huffman-steps.ts';
export { fromJpegTable } from './prefix/jpeg-table.ts';
export type { TieOptions } from './prefix/merge.ts';
export { type NaryHuffmanOptions, naryHuffman } from './prefix/nary-huffman.ts';
export type { PackingOptions } from './prefix/packing.ts';
export { PrefixCode } from './prefix/prefix-code.ts';
export { type ShannonFanoStep, shannonFano, shannonFanoSteps } from './prefix/shannon-fano.ts';
export type { EncodedBits } from './prefix/symbol-encoder.ts';
export { type CodeTreeNode, codeTree, type NaryTreeNode } from './prefix/tree-nodes.ts';
export { RangeDecoder } from './range-coder/decoder.ts';
export { RangeEncoder } from './range-coder/encoder.ts';
export { type Frequencies, FrequencyTable } from './range-coder/frequency-table.ts';
export type { Share } from './range-coder/interval.ts';
export { type RangeStep, type RangeSteps, rangeSteps } from './range-coder/steps.ts';
export { countSymbols, type SymbolOptions, splitSymbols } from './symbols.ts';
export type { Layout } from './tables/entry.ts';
export {
  parseCodewords,
  parseLengths,
  parseTable,
  parseWeight,
  parseWeights,
  type TableOptions,
} from './tables/parse.ts';
export type { Table } from './tables/read.ts';
export { entropy, type SymbolOf, type SymbolTable, type Weights } from './weights.ts';
