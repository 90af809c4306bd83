export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export { type Attribution, attribute, type PackageShare, type SourceShare } from './attribute.ts';
export {
  CANDIDATES,
  type Candidate,
  type Measurement,
  type MeasureOptions,
  measure,
} from './compare-measure.ts';
export { type InspectOptions, inspect } from './inspect.ts';
export type * from './inspection.ts';
