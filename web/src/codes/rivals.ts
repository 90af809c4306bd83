import { type CodeMeasures, codeFromLengths, measureCode, naryHuffman, shannonFano } from 'huffkit/codes';
import type { Settings } from './settings.tsx';
import { type Code, heaviestFirst, type WeightMap } from './source.ts';

/** One of the codes that the view sets side by side. */
export interface Rival {
  id: 'huffman' | 'shannon-fano' | 'fixed';
  name: string;
  code: Code;
  measures: CodeMeasures;
}

export function fixedCode(weights: WeightMap, arity: number): Code {
  const { length } = (weights.size - 1).toString(arity);
  const lengths = new Map(Array.from(heaviestFirst(weights).keys(), (symbol) => [symbol, length]));
  return codeFromLengths(lengths, { arity }).codewords as Code;
}

export function buildRivals(weights: WeightMap, { arity, labels, ties }: Settings): Rival[] {
  const rival = (id: Rival['id'], name: string, code: Code): Rival => ({
    id,
    name,
    code,
    measures: measureCode(code, weights, { arity }),
  });
  const spelling =
    labels === 'canonical' ? {} : ({ codewords: 'merge', lighter: labels === 'lighter-0' ? 0 : 1 } as const);
  return [
    rival('huffman', 'Huffman', naryHuffman(weights, { arity, ties, ...spelling })),
    ...(arity === 2 ? [rival('shannon-fano', 'Shannon–Fano', new Map(shannonFano(weights)))] : []),
    rival('fixed', 'Fixed length', fixedCode(weights, arity)),
  ];
}
