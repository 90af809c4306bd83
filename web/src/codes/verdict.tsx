import type { CodeJudgement, CodeMeasures } from 'huffkit/codes';
import { formatAmount, formatBits } from './format.ts';
import { BitStrip, Symbols } from './lighting.tsx';
import { Stats } from './parts.tsx';

interface VerdictProps {
  codewords: Map<string, string>;
  /** Made with weights, so it has measures. */
  judgement: CodeJudgement<string>;
}

function formatKraftSum({ kraftSum, kraft }: CodeJudgement<string>): string {
  const rounded = formatAmount(kraftSum);
  return rounded === '1' && kraft !== 'exact' ? `just ${kraft} 1` : rounded;
}

function Finding({ codewords, judgement }: VerdictProps) {
  const { verdict, ambiguity, kraft, prefixes } = judgement;
  const { cost, optimalCost } = judgement.measures as CodeMeasures;
  const codeword = (symbol: string): string => codewords.get(symbol) as string;
  if (ambiguity) {
    return (
      <div class="notice error stack">
        <p>
          <b>Ambiguous.</b> <code>{ambiguity.bits}</code> can be read in two ways.
          {kraft === 'over' && ' The Kraft sum is above 1, so every code with these lengths is ambiguous.'}
        </p>
        <div class="row readings">
          <BitStrip symbols={ambiguity.parses[0]} codeword={codeword} />
          or
          <BitStrip symbols={ambiguity.parses[1]} codeword={codeword} />
        </div>
      </div>
    );
  }
  if (verdict === 'not-prefix-free') {
    const [{ prefix, of }] = prefixes;
    return (
      <p class="notice">
        <b>Decodable, but not prefix-free.</b> The codeword of <Symbols of={[prefix]} />, {codeword(prefix)},
        starts that of <Symbols of={[of]} />, {codeword(of)}. No string has two readings, but a decoder must
        look ahead. A prefix code of the same lengths would spare it that.
      </p>
    );
  }
  return verdict === 'valid' ? (
    <p class="notice good">
      <b>Optimal.</b> It is prefix-free, and no decodable code costs less.
    </p>
  ) : (
    <p class="notice">
      <b>Prefix-free, but not optimal.</b> It spends {formatBits(cost - optimalCost)} more than Huffman’s
      code.
    </p>
  );
}

export function Verdict(props: VerdictProps) {
  const measures = props.judgement.measures as CodeMeasures;
  const stats = {
    Cost: formatAmount(measures.cost),
    'Huffman’s': formatAmount(measures.optimalCost),
    'Bits a symbol': measures.averageLength.toFixed(3),
    'Kraft sum': formatKraftSum(props.judgement),
  };
  return (
    <>
      <Finding {...props} />
      <Stats of={stats} />
    </>
  );
}
