import { checkChoice } from '../../../core/arguments.ts';
import { adaptive } from './adaptive.ts';
import { arithmetic } from './arithmetic.ts';
import { huffman } from './huffman.ts';
import type { Method } from './method.ts';
import { predict } from './predict.ts';

/** Every list of methods derives from this one: options, flags, threads, `compare` and the explorer. */
const METHODS = [huffman, adaptive, arithmetic, predict] as const;

/** A way to code the blocks of a `.huf` file. */
export type MethodName = (typeof METHODS)[number]['name'];

export const METHOD_NAMES: readonly MethodName[] = /* @__PURE__ */ METHODS.map(({ name }) => name);

export function methodNamed(name: unknown): Method<MethodName> {
  return METHODS[METHOD_NAMES.indexOf(checkChoice('method', name, METHOD_NAMES))];
}

export function methodWithId(id: number): Method<MethodName> | undefined {
  return METHODS.find((method) => method.id === id);
}
