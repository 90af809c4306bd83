// What people call the columns of a table, and the keys of a record.
import { quote, type Wanted, type Warn } from './entry.ts';

export type Role = 'symbol' | 'weight' | 'codeword' | 'length';
export type Columns = Partial<Record<Role, number>>;

/** What people call a last row that adds up the others. */
export const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;

/** For each role, the surest names first. */
const NAMES: Record<Role, RegExp[]> = {
  symbol: [/^(symbol|sym|character|char|letter|word|token)s?$/, /^(byte|name|key|item)s?$/],
  weight: [
    /^(weight|count|frequency|frequencies|freq|occurrence)s?$/,
    /^(probability|probabilities|prob|percent|percentage|share|%|rel(ative|\.)?freq(uency|\.)?)$/,
  ],
  codeword: [/^(codeword|huffmancode|binarycode)s?$/, /^(code|morse|morsecode|binary)s?$/],
  length: [/^(length|len|codelength|codewordlength)s?$/],
};

/** As formulas name them: P(x), p_i, l_i, c(x). */
const NOTATION = /^(p|pr|l|c)(?:\([a-z](?:_?[ikᵢ]| ?= ?[a-z_]{1,3})?\)|_[ik]|ᵢ)$/;
const MEANINGS: Record<string, string> = { p: 'prob', pr: 'prob', l: 'len', c: 'code' };
const ROLES = Object.keys(NAMES) as Role[];
const LONGEST_NAME = 80;

/** Case, spacing, a unit in brackets and a letter for formulas, as in "Probability p_i", do not matter. */
function plainName(name: string): string {
  if (name.length > LONGEST_NAME) return '';
  const lower = name.toLowerCase();
  return (
    MEANINGS[lower.match(NOTATION)?.[1] ?? ''] ?? lower.replace(/\([^()]*\)| [a-z]_[ik]$|:$|[\s_-]/g, '')
  );
}

export function roleOf(name: string): Role | undefined {
  const plain = plainName(name);
  return ROLES.find((role) => NAMES[role].some((pattern) => pattern.test(plain)));
}

/** How many different roles `names` name. */
export function countRoles(names: string[]): number {
  return new Set(names.map(roleOf).filter(Boolean)).size;
}

export function describeUnused(name: string, wanted: Wanted): string {
  return `The column ${quote(name)} was left unused. To read it instead, make it the only one called "${wanted}".`;
}

/** The index of the name that plays each role. */
export function findColumns(names: string[], warn?: Warn): Columns {
  const plain = names.map(plainName);
  const columns: Columns = {};
  for (const role of ROLES) {
    const pattern = NAMES[role].find((candidate) => plain.some((name) => candidate.test(name)));
    if (!pattern) continue;
    const [first, second] = plain.flatMap((name, index) => (pattern.test(name) ? [index] : []));
    columns[role] = first;
    if (second !== undefined) {
      warn?.(
        `${quote(names[first])} was read as the ${role}, not the later ${quote(names[second])}. To change that, rename it.`,
      );
    }
  }
  return columns;
}
