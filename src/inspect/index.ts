export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export { type Analysis, Analyzer, analyze, type CodedSize, type OrderEvidence } from './analyze.ts';
export { type Attribution, attribute, type PackageShare, type SourceShare } from './attribute.ts';
export {
  type CandidateResult,
  type CompareOptions,
  type Comparison,
  compare,
  type LinkVerdict,
} from './compare.ts';
export {
  CANDIDATES,
  type Candidate,
  type Measurement,
  type MeasureOptions,
  measure,
} from './compare-measure.ts';
export { type InspectOptions, inspect } from './inspect.ts';
export type * from './inspection.ts';
