// What people call the columns of a table, and the keys of a record.
import { quote, type Warn } from './entry.ts';

export type Role = 'symbol' | 'weight' | 'codeword' | 'length';
export type Columns = Partial<Record<Role, number>>;

/** What people call a last row that adds up the others. */
export const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;

/** For each role, the surest names first. */
const NAMES: Record<Role, RegExp[]> = {
  symbol: [/^(symbol|sym|character|char|letter|word|token)s?$/, /^(byte|name|key|item)s?$/],
  weight: [
    /^(weight|count|frequency|frequencies|freq|occurrence)s?$/,
    /^(probability|probabilities|prob|percent|percentage|share|%)$/,
  ],
  codeword: [/^(codeword|huffmancode|binarycode)s?$/, /^(code|morse|morsecode|binary)s?$/],
  length: [/^(length|len|codelength|codewordlength)$/],
};

/** The index of the name that plays each role. Case, spacing and a unit in brackets do not matter. */
export function findColumns(names: string[], warn?: Warn): Columns {
  const plain = names.map((name) => name.toLowerCase().replace(/\([^()]*\)|[\s_-]/g, ''));
  const columns: Columns = {};
  for (const role of Object.keys(NAMES) as Role[]) {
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
