// The code that `code` is about: one that it builds, one from lengths, or one that is given.
import type { Command } from 'commander';
import { type CodeFromLengths, checkCode, codeFromLengths } from '../../codes/index.ts';
import { measureLengths } from '../../codes/judge/measure-code.ts';
import { readColumns, type Table } from '../../codes/tables/read.ts';
import { printError } from '../display/print.ts';
import { showSymbol } from '../display/show.ts';
import { type BuildOptions, buildCode, type Code, type Weights } from './builders.ts';
import type { BlockCost } from './code-report.ts';
import { loadOption } from './input.ts';
import type { Cutting } from './messages.ts';
import { cuttingOf, gatherWeights, type SourceFlags } from './source.ts';

export interface SubjectFlags extends SourceFlags, BuildOptions {
  code?: string;
  lengths?: string;
}

export interface Subject {
  code: Code;
  weights?: Weights;
  cutting: Cutting;
  blocks?: BlockCost[];
}

/** Lengths that no code has. */
export interface Forbidden extends CodeFromLengths<string> {
  lengths: number[];
}

export function checkCovered(code: Code, weights: Weights | undefined): void {
  const uncoded = [...(weights ?? [])].find(([symbol, weight]) => weight > 0 && !code.has(symbol));
  if (uncoded) throw new Error(`The symbol ${showSymbol(uncoded[0])} has a weight but no codeword.`);
}

/** A table may hold a code of its own, which its reader may expect to be used. */
function warnOfOtherCode({ codewords, lengths }: Table, code: Code): void {
  const isSame = codewords
    ? [...codewords].every(([symbol, codeword]) => code.get(symbol) === codeword)
    : [...(lengths ?? [])].every(([symbol, length]) => (code.get(symbol)?.length ?? 0) === length);
  const [column, flag] = codewords ? ['codewords', '--code'] : ['lengths', '--lengths'];
  if (!isSame) printError(`A new code was built. To use the table's own ${column}, give it to ${flag}.`);
}

async function build(args: string[], flags: SubjectFlags, command: Command): Promise<Subject> {
  const source = await gatherWeights(args, flags, command);
  const { weights, cutting, shorter } = source;
  const code = buildCode(weights, flags);
  warnOfOtherCode(source, code);
  const blocks =
    shorter &&
    [...shorter, weights].map((each, index) => {
      const { averageLength } = measureLengths(
        each === weights ? code : buildCode(each, flags),
        each,
        flags.arity ?? 2,
      );
      return { length: index + 1, averageLength, perSymbol: averageLength / (index + 1) };
    });
  return { code, weights, cutting, blocks };
}

export async function findSubject(
  args: string[],
  flags: SubjectFlags,
  command: Command,
): Promise<Subject | Forbidden> {
  const { arity } = flags;
  const path = flags.code ?? flags.lengths;
  if (path === undefined) return build(args, flags, command);
  const table = await loadOption(path, flags, readColumns(flags.code === undefined ? 'length' : 'codeword'));
  let code = table.codewords as Code;
  if (flags.code === undefined) {
    const found = codeFromLengths(table.lengths, { arity });
    if (!found.codewords) return { ...found, lengths: [...table.lengths.values()].filter(Boolean) };
    code = found.codewords;
    warnOfOtherCode(table, code);
  }
  if (code.size === 0) throw new Error('There is nothing to code: no symbol has a length above 0.');
  const [overlap] = flags.code === undefined ? [] : checkCode(code, { arity }).prefixes;
  if (overlap) {
    const [prefix, of] = [overlap.prefix, overlap.of].map(showSymbol);
    throw new Error(
      `This is no prefix code: the codeword of ${prefix} starts that of ${of}. 'huffkit check' judges it, and lists readings.`,
    );
  }
  const hasOwnWeights = args.length > 0 || (flags.weights ?? flags.text) !== undefined;
  const symbols = [...(flags.code === undefined ? table.lengths : code).keys()];
  const { weights } = hasOwnWeights ? await gatherWeights(args, { ...flags, symbols }, command) : table;
  checkCovered(code, weights);
  return { code, weights, cutting: cuttingOf(code.keys(), flags) };
}
