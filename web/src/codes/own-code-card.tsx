import { judgeCode, naryHuffman, shannonFano } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { Presets } from '../shared/parts.tsx';
import { showSymbol } from '../shared/show-symbol.ts';
import { resetUrlState, useUrlState } from '../shared/url-state.ts';
import { Exchanges } from './exchanges.tsx';
import { treeOfCode } from './forest.ts';
import { useLighting } from './lighting.tsx';
import { fixedCode } from './rivals.ts';
import { useArity } from './settings.tsx';
import {
  arityFor,
  describeDigits,
  faultOf,
  heaviestFirst,
  parseRows,
  type Row,
  readRows,
  rowsOf,
  type WeightMap,
} from './source.ts';
import { TablePaste, useTablePaste } from './table-paste.tsx';
import { TreeFigure } from './tree-figure.tsx';
import { Verdict } from './verdict.tsx';
import './own-code-card.css';

/** 0, 1, 00, 01 and so on. */
function shortestWord(place: number, arity: number): string {
  const before = place < arity ? '' : shortestWord(Math.floor(place / arity) - 1, arity);
  return before + (place % arity).toString(arity);
}

const startsFor = (weights: WeightMap, arity: number): Record<string, () => Iterable<Row>> => ({
  'Fixed length': () => fixedCode(weights, arity),
  ...(arity === 2 && { 'Shannon–Fano': () => shannonFano(weights) }),
  'Shortest words': () =>
    Array.from(heaviestFirst(weights).keys(), (symbol, at) => [symbol, shortestWord(at, arity)]),
  'Huffman backwards': () =>
    Array.from(naryHuffman(weights, { arity }), ([symbol, word]) => [symbol, [...word].reverse().join('')]),
});

interface OwnCodeProps {
  weights: WeightMap;
  arity: number;
  /** What a codeword stands for. */
  unit: string;
  /** Takes the code to where it can encode and decode. */
  onUse(code: Row[]): void;
}

export function OwnCodeCard({ weights, arity, unit, onUse }: OwnCodeProps) {
  const { lights } = useLighting();
  // Rows as JSON. Until there are some, the card shows a fixed-length code.
  const [typed, setTyped] = useUrlState('code', '');
  const [step, setStep] = useUrlState('exchange', 0);
  const codewords = useMemo(() => {
    const given = new Map(parseRows(typed) ?? fixedCode(weights, arity));
    return new Map(Array.from(weights.keys(), (symbol) => [symbol, given.get(symbol) ?? '']));
  }, [typed, weights, arity]);
  const result = useMemo(() => {
    const read = readRows([...codewords], 'codewords', arity);
    return typeof read === 'string' ? read : judgeCode(read, weights, { arity });
  }, [codewords]);
  const judgement = typeof result === 'string' ? undefined : result;

  const [, setArity] = useArity();
  const paste = useTablePaste(
    arity,
    ({ codewords: pasted = [] }) => {
      enter(pasted);
      setArity(arityFor(pasted, arity));
    },
    'codewords',
  );

  function enter(entries: Iterable<Row>): void {
    setTyped(JSON.stringify(rowsOf(entries)));
    resetUrlState('exchange');
  }

  return (
    <section class="card own-code" aria-label="Your own code">
      <div class="stack">
        <div>
          <h3>Your own code</h3>
          <p class="caption">Can you beat Huffman? Edit the codewords, in {describeDigits(arity)}.</p>
        </div>
        <Presets label="Start from" of={startsFor(weights, arity)} onPick={(build) => enter(build())} />
        {paste.state && (
          <>
            <TablePaste {...paste.state} onEnter={paste.enter} />
            <div class="row">
              <button type="button" onClick={paste.close}>
                Close the table
              </button>
            </div>
          </>
        )}
        <div class="codeword-fields">
          {Array.from(codewords, ([symbol, codeword]) => (
            <label key={symbol} {...lights(symbol)}>
              <code class="symbols">{showSymbol(symbol)}</code>
              <input
                class="mono"
                aria-label={`Codeword of ${showSymbol(symbol)}`}
                aria-invalid={faultOf(codeword, 'codewords', arity) !== undefined}
                value={codeword}
                onPaste={(event) => paste.onPaste(event, 'codewords')}
                onInput={(event) => enter(new Map(codewords).set(symbol, event.currentTarget.value.trim()))}
              />
            </label>
          ))}
        </div>
        <div class="stack" aria-live="polite">
          {typeof result === 'string' ? (
            <p class="notice error">{result}</p>
          ) : (
            <Verdict codewords={codewords} judgement={result} arity={arity} unit={unit} />
          )}
        </div>
        <div class="row">
          <button type="button" disabled={!judgement} onClick={() => onUse([...codewords])}>
            Encode and decode with it
          </button>
        </div>
      </div>
      {judgement?.code ? (
        <Exchanges code={judgement.code} weights={weights} step={step} onStep={setStep} />
      ) : judgement?.prefixFree ? (
        <div class="stack">
          <TreeFigure
            forest={[treeOfCode(codewords, { weights, arity })]}
            label="Your tree"
            fileName="your-tree.svg"
          >
            <h3>Its tree</h3>
          </TreeFigure>
        </div>
      ) : (
        <p class="no-tree muted">Your code’s tree appears here once it is a prefix code.</p>
      )}
    </section>
  );
}
