import type { CodeJudgement, CodeMeasures } from 'huffkit/codes';
import { formatAmount, formatPercent } from '../shared/format.ts';
import { Stats } from '../shared/parts.tsx';
import { digitsTitle, formatBits, formatKraftSum } from './format.ts';
import { BitStrip, Symbols } from './lighting.tsx';

interface VerdictProps {
  codewords: Map<string, string>;
  arity: number;
  /** What a codeword stands for. */
  unit?: string;
  judgement: CodeJudgement<string>;
}

function Finding({ codewords, judgement, arity }: VerdictProps) {
  const { verdict, ambiguity, kraft, prefixes, measures } = judgement;
  if (ambiguity) {
    return (
      <div class="notice error stack">
        <p>
          <b>Ambiguous.</b> <code>{ambiguity.bits}</code> can be read in two ways.
          {kraft === 'over' && ' The Kraft sum is above 1, so every code with these lengths is ambiguous.'}
        </p>
        <div class="row readings">
          <BitStrip symbols={ambiguity.parses[0]} code={codewords} />
          or
          <BitStrip symbols={ambiguity.parses[1]} code={codewords} />
        </div>
      </div>
    );
  }
  if (verdict === 'not-prefix-free') {
    const [{ prefix, of }] = prefixes;
    return (
      <p class="notice">
        <b>Decodable, but not prefix-free.</b> The codeword of <Symbols of={[prefix]} />,{' '}
        {codewords.get(prefix)}, starts that of <Symbols of={[of]} />, {codewords.get(of)}. No string has two
        readings, but a decoder must look ahead. A prefix code of the same lengths would spare it that.
      </p>
    );
  }
  if (!measures) {
    return (
      <p class="notice good">
        <b>Prefix-free.</b> No codeword starts another, so each is known as soon as it ends.
        {kraft === 'under' && ' The Kraft sum is below 1, so some branches of the tree are unused.'}
      </p>
    );
  }
  return verdict === 'valid' ? (
    <p class="notice good">
      <b>Optimal.</b> It is prefix-free, and no decodable code costs less.
    </p>
  ) : (
    <p class="notice">
      <b>Prefix-free, but not optimal.</b> It spends {formatBits(measures.cost - measures.optimalCost, arity)}{' '}
      more than Huffman’s code.
    </p>
  );
}

export function Verdict(props: VerdictProps) {
  const { measures } = props.judgement;
  const stats = measures && {
    Cost: formatAmount(measures.cost),
    'Huffman’s': formatAmount(measures.optimalCost),
    ...lengthStats(measures, props.arity, props.unit),
  };
  return (
    <>
      <Finding {...props} />
      <Stats of={{ ...stats, 'Kraft sum': formatKraftSum(props.judgement) }} />
    </>
  );
}

export const lengthStats = (measures: CodeMeasures, arity: number, unit = 'symbol') => ({
  [`${digitsTitle(arity)} a ${unit}`]: measures.averageLength.toFixed(3),
  Variance: measures.variance.toFixed(3),
  Efficiency: formatPercent(measures.efficiency),
});
