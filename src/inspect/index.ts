export { type ErrorCode, HuffkitError } from '../core/errors.ts';
export { type InspectOptions, inspect } from './inspect.ts';
export type * from './inspection.ts';
