import type { CodeCheck, CodeMeasures } from 'huffkit/codes';
import { BitStrip } from './bit-strip.tsx';
import { formatAmount, formatBits } from './format.ts';
import { Symbols } from './lighting.tsx';

interface VerdictProps {
  codewords: Map<string, string>;
  check: CodeCheck<string>;
  measures: CodeMeasures;
}

function formatKraftSum({ kraftSum, kraft }: CodeCheck<string>): string {
  const rounded = formatAmount(kraftSum);
  return rounded === '1' && kraft !== 'exact' ? `just ${kraft} 1` : rounded;
}

function Finding({ codewords, check, measures }: VerdictProps) {
  const codeword = (symbol: string): string => codewords.get(symbol) as string;
  if (check.ambiguity) {
    return (
      <div class="notice error stack">
        <p>
          <b>Ambiguous.</b> <code>{check.ambiguity.bits}</code> can be read in two ways.
          {check.kraft === 'over' &&
            ' The Kraft sum is above 1, so every code with these lengths is ambiguous.'}
        </p>
        <div class="row readings">
          <BitStrip symbols={check.ambiguity.parses[0]} codeword={codeword} />
          or
          <BitStrip symbols={check.ambiguity.parses[1]} codeword={codeword} />
        </div>
      </div>
    );
  }
  if (!check.prefixFree) {
    const [{ prefix, of }] = check.prefixes;
    return (
      <p class="notice">
        <b>Decodable, but not prefix-free.</b> The codeword of <Symbols of={[prefix]} />, {codeword(prefix)},
        starts that of <Symbols of={[of]} />, {codeword(of)}. No string has two readings, but a decoder must
        look ahead. A prefix code of the same lengths would spare it that.
      </p>
    );
  }
  return measures.optimal ? (
    <p class="notice good">
      <b>Optimal.</b> It is prefix-free, and no decodable code costs less.
    </p>
  ) : (
    <p class="notice">
      <b>Prefix-free, but not optimal.</b> It spends {formatBits(measures.cost - measures.optimalCost)} more
      than Huffman’s code.
    </p>
  );
}

export function Verdict(props: VerdictProps) {
  const { check, measures } = props;
  const stats = {
    Cost: formatAmount(measures.cost),
    'Huffman’s': formatAmount(measures.optimalCost),
    'Bits a symbol': measures.averageLength.toFixed(3),
    'Kraft sum': formatKraftSum(check),
  };
  return (
    <>
      <Finding {...props} />
      <dl class="stats">
        {Object.entries(stats).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
