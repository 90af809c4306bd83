import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  HuffkitError,
  parseCodewords,
  parseLengths,
  parseTable,
  parseWeights,
} from '../../../src/codes/index.ts';
import { FUZZ } from '../../support/codec.ts';

const RUNS = { seed: Number(process.env.HUFFKIT_SEED ?? 14), numRuns: 1500 * FUZZ };
const TIMEOUT = { timeout: 30_000 * FUZZ };

const join =
  (write, between, before = '', after = '') =>
  (rows) =>
    before + rows.map(([symbol, value]) => write(symbol, value)).join(between) + after;
const across =
  (between, labels, end = '\n') =>
  (rows, name) =>
    [0, 1]
      .map(
        (at) =>
          [...(labels ? [['Symbol', name][at]] : []), ...rows.map((row) => row[at])].join(between) + end,
      )
      .join('');
const quote = JSON.stringify;

/** For symbols that need no quotes. */
const PLAIN = [
  ...['=', ' = ', ':', ': ', ' ', ' → '].flatMap((joiner) =>
    [', ', ',', '; ', ' ', '\n', '\r\n', ',\n'].map((between) => join((s, v) => s + joiner + v, between)),
  ),
  ...[',', ';', '\t', ' ', ' | '].flatMap((between) => [
    join((s, v) => s + between + v, '\n'),
    join((s, v) => v + between + s, '\n'),
    across(between, false),
    across(between, true),
  ]),
  join((s, v) => `P(${s}) = ${v}`, ', '),
  join((s, v) => `(${s}, ${v})`, ', '),
  join((s, v) => `- ${s}: ${v}`, '\n'),
  join((s, v) => `${v.padStart(7)} ${s}`, '\n'),
  join((s, v) => `${s}=${v}`, ', ', '{', '}'),
  join((s, v) => `${s}:${v}`, ' ', 'map[', ']'),
  join((s, v) => `    [${s}] => ${v}\n`, '', 'Array\n(\n', ')\n'),
  (rows, name) => join((s, v) => `| ${s} | ${v} |`, '\n', `| Symbol | ${name} |\n|---|---|\n`)(rows),
  join(
    (s, v) => `\\texttt{${s}} & $${v.replace('%', '\\%')}$ \\\\`,
    '\n',
    '\\begin{tabular}{ll}\n',
    '\\end{tabular}',
  ),
];
/** For any symbol. */
const QUOTED = [
  join((s, v) => `${quote(s)}: '${v}'`, ', ', 'Counter({', '})'),
  join((s, v) => `(${quote(s)}, '${v}')`, ', ', '[', ']'),
  join((s, v) => `  ${quote(s)} => '${v}'`, ',\n', 'Map(9) {\n', '\n}'),
  join((s, v) => `{${quote(s)}, "${v}"}`, ', ', 'auto table = {', '};'),
  join((s, v) => `${quote(s)}: "${v}"`, ',', '{', '}'),
];
const LISTS = [', ', ' ', '; ', '\n', '\t'].flatMap((between) => [
  join((_, v) => v, between),
  join((_, v) => v, between, '{', '}'),
]);

const PARSERS = { parseCodewords, parseLengths, parseWeights };
const whole = fc.integer({ min: 1, max: 99 });
const VALUES = [
  [parseWeights, 'Weight', fc.integer({ min: 0, max: 99_999 }).map((n) => [`${n}`, n])],
  [parseWeights, 'Probability', whole.map((n) => [`${n / 100}`, n / 100])],
  [parseWeights, 'Frequency', whole.map((n) => [`${n}%`, n / 100])],
  [parseWeights, 'Weight', fc.tuple(whole, whole).map(([a, b]) => [`${a}/${b}`, a / b])],
  [parseCodewords, 'Codeword', fc.stringMatching(/^[01]{1,9}$/).map((bits) => [bits, bits])],
  [parseLengths, 'Length', whole.map((n) => [`${n}`, n])],
];
const word = fc.constantFrom(...'abcxpsEZéж字', 'x1', 'a_2', 'x₁', 'the', 'EOF', '😀');
const anything = fc.string({
  unit: fc.constantFrom(...'a1 ,;:=\t\n"\'\\()[]{}#-.%'),
  minLength: 1,
  maxLength: 2,
});

const written = (symbol, writers, name = (symbol, _index) => symbol) =>
  fc.constantFrom(...VALUES).chain(([parse, column, value]) =>
    fc
      .tuple(
        fc.uniqueArray(fc.tuple(symbol, value), { minLength: 2, maxLength: 9, selector: ([s]) => s }),
        fc.constantFrom(...writers),
      )
      .map(([rows, write]) => ({
        parse: parse.name,
        text: write(
          rows.map(([s, [text]]) => [s, text]),
          column,
        ),
        table: rows.map(([s, [, value]], index) => [name(s, index), value]),
      })),
  );
const TABLES = {
  'plain symbols': written(word, PLAIN),
  'quoted symbols': written(anything, QUOTED),
  'no symbols': written(word, LISTS, (_, index) => 'abcdefghi'[index]),
};

test.each(Object.keys(TABLES))('reads random tables with %s, in every layout', TIMEOUT, (kind) => {
  fc.assert(
    fc.property(
      TABLES[kind],
      ({ parse, text, table }) => void expect([...PARSERS[parse](text)]).toEqual(table),
    ),
    RUNS,
  );
});

test('a damaged table gives a table or a HuffkitError', TIMEOUT, () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.oneof(anything, fc.constantFrom('', '|', '&', '\\\\', '$', '␣', '\ud800', '\r', '=>', 'total')),
  );
  const layout = fc.constantFrom(undefined, undefined, 'symbol-first', 'value-first', 'rows', 'list');
  fc.assert(
    fc.property(
      fc.oneof(...Object.values(TABLES)),
      fc.array(edit, { maxLength: 5 }),
      layout,
      ({ text }, edits, layout) => {
        const damaged = edits.reduce((text, [place, cut, added]) => {
          const at = place % (text.length + 1);
          return text.slice(0, at) + added + text.slice(at + cut);
        }, text);
        try {
          const { weights, codewords, lengths } = parseTable(damaged, { layout });
          expect((weights ?? codewords ?? lengths).size).toBeGreaterThan(0);
          for (const weight of weights?.values() ?? []) expect(weight).toBeGreaterThanOrEqual(0);
        } catch (error) {
          if (!(error instanceof HuffkitError)) throw error;
        }
      },
    ),
    RUNS,
  );
});

// Quadratic time would take minutes.
test.each([
  ' ',
  '1',
  '1,',
  '0.5, ',
  'a ',
  'a=',
  '“',
  '"',
  '<',
  '\\',
  '|',
  '*',
  '(a)',
  ' \n',
  '`',
  'a=1,',
  '\\verb',
  '1 ',
])('is quick on a long run of %j', { timeout: 20_000 }, (unit) => {
  const run = unit.repeat(100_000 / unit.length);
  for (const text of [`${run}x`, `a: 1\nb: ${run}x`, `| a | 1 |\n| b | ${run}x |`, `\\hline a & ${run}x`]) {
    try {
      parseWeights(text);
    } catch (error) {
      expect(error).toBeInstanceOf(HuffkitError);
    }
  }
});
