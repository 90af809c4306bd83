import { type CodeJudgement, checkCode, fixedLength, huffman, judgeCode, shannonFano } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { showSymbol } from '../shared/show-symbol.ts';
import { Exchanges } from './exchanges.tsx';
import { useLighting } from './lighting.tsx';
import { Presets } from './parts.tsx';
import { parseRows, rowsOf, type WeightMap } from './source.ts';
import { Verdict } from './verdict.tsx';
import './own-code-card.css';

/** Bounds the depth of the tree and the number of exchanges. */
const MAX_BITS = 32;

const STARTS: Record<string, (weights: WeightMap) => Iterable<[string, string]>> = {
  'Fixed length': fixedLength,
  'Shannon–Fano': shannonFano,
  // 0, 1, 00, 01 and so on: binary numbers without their leading 1.
  'Shortest words': (weights) =>
    Array.from(weights.keys(), (symbol, at) => [symbol, (at + 2).toString(2).slice(1)]),
  'Huffman backwards': (weights) =>
    Array.from(huffman(weights), ([symbol, codeword]) => [symbol, [...codeword].reverse().join('')]),
};

function faultOf(codeword: string): string | undefined {
  if (codeword === '') return 'is missing';
  try {
    checkCode([codeword]);
  } catch {
    return 'must be written in 0 and 1, or in dots and dashes';
  }
  return codeword.length > MAX_BITS ? `is longer than ${MAX_BITS} bits` : undefined;
}

/** What the library makes of the codewords, or a message that says why it cannot be asked. */
function judge(codewords: Map<string, string>, weights: WeightMap): CodeJudgement<string> | string {
  for (const [symbol, codeword] of codewords) {
    const fault = faultOf(codeword);
    if (fault) return `The codeword of ${showSymbol(symbol)} ${fault}.`;
  }
  return judgeCode(codewords, weights);
}

interface OwnCodeProps {
  weights: WeightMap;
  /** Rows as JSON. Until there are some, the card shows a fixed-length code. */
  typed: string;
  onType(typed: string): void;
  step: number;
  onStep(step: number): void;
}

export function OwnCodeCard({ weights, typed, onType, step, onStep }: OwnCodeProps) {
  const { lights } = useLighting();
  const codewords = useMemo(() => {
    const given = new Map(parseRows(typed) ?? fixedLength(weights));
    return new Map(Array.from(weights.keys(), (symbol) => [symbol, given.get(symbol) ?? '']));
  }, [typed, weights]);
  const result = useMemo(() => judge(codewords, weights), [codewords]);
  const code = typeof result === 'string' ? undefined : result.code;

  function enter(entries: Iterable<[string, string]>): void {
    onType(JSON.stringify(rowsOf(entries)));
    onStep(0);
  }

  return (
    <section class="card own-code" aria-label="Your own code">
      <div class="stack">
        <div>
          <h3>Your own code</h3>
          <p class="caption">Can you beat Huffman? Edit the codewords, in 0 and 1 or in dots and dashes.</p>
        </div>
        <Presets label="Start from" of={STARTS} onPick={(build) => enter(build(weights))} />
        <div class="codeword-fields">
          {Array.from(codewords, ([symbol, codeword]) => (
            <label key={symbol} {...lights(symbol)}>
              <code class="symbols">{showSymbol(symbol)}</code>
              <input
                class="mono"
                aria-label={`Codeword of ${showSymbol(symbol)}`}
                aria-invalid={faultOf(codeword) !== undefined}
                value={codeword}
                onInput={(event) => enter(new Map(codewords).set(symbol, event.currentTarget.value.trim()))}
              />
            </label>
          ))}
        </div>
        <div class="stack" aria-live="polite">
          {typeof result === 'string' ? (
            <p class="notice error">{result}</p>
          ) : (
            <Verdict codewords={codewords} judgement={result} />
          )}
        </div>
      </div>
      {code ? (
        <Exchanges code={code} weights={weights} step={step} onStep={onStep} />
      ) : (
        <p class="no-tree muted">Your code’s tree appears here once it is a prefix code.</p>
      )}
    </section>
  );
}
