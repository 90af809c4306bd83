export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export type { Bzip2Block, Bzip2Member } from '../formats/bzip2/inspect.ts';
export type * from '../formats/common/inspection.ts';
export type * from '../formats/gzip/inspect/parts.ts';
export type { HufBlock, HufMember, HufSegment } from '../formats/huf/inspect.ts';
export type { InspectedFormat, Inspection } from '../formats/inspectors.ts';
export { type Analysis, Analyzer, analyze, type CodedSize } from './analyze/analyze.ts';
export type { OrderEvidence } from './analyze/entropy.ts';
export {
  type Attribution,
  attribute,
  type PackageShare,
  type SourceShare,
  type UnmappedStretch,
} from './attribute/attribute.ts';
export { type ShareNode, shareTree } from './attribute/share-tree.ts';
export { layOutTreemap, type Tile, type Treemap } from './attribute/treemap.ts';
export { type Build, type BuildFile, type BuildOptions, type Chunk, inspectBuild } from './build/build.ts';
export { attributeByOwnMap, type ChunkOptions, type MappedFile } from './build/chunk.ts';
export type { Duplicate } from './build/duplicates.ts';
export type { ReadFile } from './build/find-map.ts';
export { type Account, type Change, compareBuilds, type Growth, type NamedBits } from './build/growth.ts';
export {
  type CandidateResult,
  type CompareOptions,
  type Comparison,
  compare,
  type LinkVerdict,
} from './compare/compare.ts';
export {
  CANDIDATES,
  type Candidate,
  FASTEST_FIRST,
  type Measurement,
  type MeasureOptions,
  measure,
} from './compare/measure.ts';
export { COST_BANDS, type Cost, costOf } from './file/cost.ts';
export { inspectIfCompressed } from './file/if-compressed.ts';
export { type InspectOptions, inspect } from './file/inspect.ts';
export { characterLength } from './utf8.ts';
