// What `check` says: the verdict, the facts, the reasons and the repair.
import type { CodeJudgement, Improvement, Readings } from '../../codes/index.ts';
import { lengthsOf, spellLike } from '../../codes/judge/codewords.ts';
import type { Repair } from '../../codes/judge/judge-code.ts';
import { columns } from '../display/columns.ts';
import { showNumber, showPercent, showRate, showRounded, showSymbol, showSymbols } from '../display/show.ts';
import { describeKraft } from './kraft.ts';

type Findings = CodeJudgement<string>;
type Codewords = Map<string, string>;

/** How many items of a list that only illustrates are shown. */
const MAX_LISTED = 10;

const HEADLINES: Record<Findings['verdict'], string> = {
  valid: 'Valid: no codeword starts another, so every message has one reading.',
  ambiguous: 'Ambiguous: two messages have the same bits.',
  'not-prefix-free': 'Not prefix-free: every message has one reading, but a decoder must look ahead.',
  'not-optimal': 'Not optimal: the code is prefix-free, but another costs less.',
};

const REPAIRS: Record<Repair<string>['by'], string> = {
  exchanges: 'To repair it, take these steps. None raises the cost.',
  'same-lengths': 'To repair it, use this prefix code, which has the same lengths.',
  huffman: "To repair it, use Huffman's code for these weights.",
  'longer-codewords':
    'To repair it, some codewords must grow. This prefix code keeps the order of the lengths.',
};

const yesOrNo = (fact: boolean) => (fact ? 'yes' : 'no');

export function* describeFindings(findings: Findings, codewords: Codewords, arity: number): Iterable<string> {
  const { measures, prefixes, ambiguity } = findings;
  yield HEADLINES[findings.verdict];
  yield '';
  yield* columns(facts(findings, codewords, arity), ['left', 'left']);
  const entry = (symbol: string) => `${showSymbol(symbol)} (${codewords.get(symbol)})`;
  if (prefixes.length > 0) yield '';
  for (const { prefix, of } of prefixes.slice(0, MAX_LISTED)) {
    // By length, since A and a are one digit.
    const isSame = codewords.get(prefix)?.length === codewords.get(of)?.length;
    const relation = isSame ? 'has the same codeword as' : 'is a prefix of';
    yield `${entry(prefix)} ${relation} ${entry(of)}.`;
  }
  if (prefixes.length > MAX_LISTED) yield `And ${prefixes.length - MAX_LISTED} more, which --json lists.`;
  if (ambiguity) {
    yield '';
    yield `A shortest ambiguous string is ${spellLike(codewords, ambiguity.bits)}. It reads as`;
    yield* parses(ambiguity.parses, codewords);
  }
  if (!measures && findings.prefixFree) yield* ['', 'Give --weights to learn whether it is optimal.'];
}

export function* describeRepair(
  { by, steps = [], code }: Repair<string>,
  codewords: Codewords,
): Iterable<string> {
  yield* ['', REPAIRS[by]];
  for (const [index, step] of steps.entries()) {
    yield `  ${index + 1}. ${describeStep(step, codewords)}: cost ${showNumber(step.cost)}.`;
  }
  yield '';
  const rows = Array.from(code, ([symbol, bits]) => [
    showSymbol(symbol),
    codewords.get(symbol) ?? '',
    spellLike(codewords, bits),
  ]);
  yield* columns([['Symbol', 'Given', 'Repaired'], ...rows], ['left', 'left', 'left']);
}

export function* describeReadings(
  bits: string,
  { readings, total }: Readings<string>,
  codewords: Codewords,
): Iterable<string> {
  const count = total === 1n ? '1 reading' : `${total || 'no'} readings`;
  yield* ['', `${bits || 'The empty string'} has ${count}.`];
  yield* parses(readings, codewords);
  if (total > readings.length) yield `  Raise --limit to see more than ${readings.length}.`;
}

function facts(
  { prefixFree, uniquelyDecodable, full, measures }: Findings,
  codewords: Codewords,
  arity: number,
): string[][] {
  const rows = [
    ['Prefix-free', yesOrNo(prefixFree)],
    ['Uniquely decodable', yesOrNo(uniquelyDecodable)],
    ['Kraft sum', describeKraft(lengthsOf(codewords.values()), arity)],
  ];
  if (prefixFree) rows.push(['Full tree', yesOrNo(full)]);
  if (!measures) return rows;
  rows.push(
    ['Cost', showNumber(measures.cost)],
    ['Optimal cost', showNumber(measures.optimalCost)],
    ['Average length', showRate(measures.averageLength, arity)],
    ['Variance', showRounded(measures.variance)],
    ['Entropy', showRate(measures.entropy, arity)],
  );
  // An ambiguous code can undercut any bound, which is no merit.
  if (uniquelyDecodable) {
    rows.push(
      ['Redundancy', showRate(measures.redundancy, arity)],
      ['Efficiency', showPercent(measures.efficiency)],
      ['Optimal', yesOrNo(measures.optimal)],
    );
  }
  return rows;
}

function parses(readings: string[][], codewords: Codewords): Iterable<string> {
  const rows = readings.map((symbols) => {
    return [`  ${showSymbols(symbols)}`, symbols.map((symbol) => codewords.get(symbol)).join(' ')];
  });
  return columns(rows, ['left', 'left']);
}

function describeStep(step: Improvement<string>, codewords: Codewords): string {
  const spell = (path: string) => spellLike(codewords, path);
  if (step.kind === 'drop') return `Drop ${showSymbol(step.symbol)}, which has no weight`;
  if (step.kind === 'contract') {
    return `Remove ${step.path ? `the node at ${spell(step.path)}` : 'the root'}, which has one child`;
  }
  const [first, second] = step.symbols.map((symbols, side) => {
    const listed = showSymbols(symbols.slice(0, MAX_LISTED)) + (symbols.length > MAX_LISTED ? ' ...' : '');
    const name = symbols.length === 1 ? listed : `the subtree of ${listed}`;
    return `${name} (weight ${showNumber(step.weights[side])}, at ${spell(step.paths[side])})`;
  });
  return `Swap ${first} with ${second}`;
}
