import { adaptive } from './adaptive.ts';
import { arithmetic } from './arithmetic.ts';
import { huffman } from './huffman.ts';
import type { Method } from './method.ts';

export type MethodName = 'huffman' | 'adaptive' | 'arithmetic';

export const METHODS: Readonly<Record<MethodName, Method>> = { huffman, adaptive, arithmetic };

export const METHOD_NAMES = /* @__PURE__ */ Object.keys(METHODS) as readonly MethodName[];

export function methodWithId(id: number): Method | undefined {
  return Object.values(METHODS).find((method) => method.id === id);
}
