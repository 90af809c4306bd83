import { adaptive } from './adaptive.ts';
import { arithmetic } from './arithmetic.ts';
import { huffman } from './huffman.ts';
import type { Method } from './method.ts';
import { predict } from './predict.ts';

export type MethodName = 'huffman' | 'adaptive' | 'arithmetic' | 'predict';

export const METHODS: Readonly<Record<MethodName, Method>> = { huffman, adaptive, arithmetic, predict };

export const METHOD_NAMES = /* @__PURE__ */ Object.keys(METHODS) as readonly MethodName[];

export function methodWithId(id: number): Method | undefined {
  return Object.values(METHODS).find((method) => method.id === id);
}
