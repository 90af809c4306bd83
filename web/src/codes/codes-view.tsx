import { useMemo, useState } from 'preact/hooks';
import { useUrlState } from '../shared/url-state.ts';
import './codes.css';
import { CodewordTable } from './codeword-table.tsx';
import { CostChart } from './cost-chart.tsx';
import { Lighting } from './lighting.tsx';
import { MessageCard } from './message-card.tsx';
import { OwnCodeCard } from './own-code-card.tsx';
import { buildRivals } from './rivals.ts';
import { parseRows, rowsOf, weighRows, weighText } from './source.ts';
import { FIRST_EXAMPLE, type Source, SourceEditor } from './source-editor.tsx';
import { FINISHED, TreeCard } from './tree-card.tsx';

/** A tree with more leaves takes the page's whole width. */
const MAX_SYMBOLS_BESIDE = 18;

export function CodesView() {
  const [text, setText] = useUrlState('text', FIRST_EXAMPLE);
  const [typedWeights, setTypedWeights] = useUrlState('weights', '');
  const [tree, setTree] = useUrlState('tree', 'huffman');
  const [merge, setMerge] = useUrlState('step', FINISHED);
  const [typedCode, setTypedCode] = useUrlState('code', '');
  const [exchange, setExchange] = useUrlState('exchange', 0);
  const lighting = useState<string>();

  const rows = useMemo(() => parseRows(typedWeights), [typedWeights]);
  const weights = useMemo(() => (rows ? weighRows(rows) : weighText(text)), [rows, text]);
  const rivals = useMemo(() => (typeof weights === 'string' ? [] : buildRivals(weights)), [weights]);
  const shown = rivals.find(({ id }) => id === tree) ?? rivals[0];
  const isWide = typeof weights !== 'string' && weights.size > MAX_SYMBOLS_BESIDE;

  function setSource(source: Source): void {
    if (typeof source === 'string') setText(source);
    setTypedWeights(typeof source === 'string' ? '' : JSON.stringify(source));
    setMerge(FINISHED);
    setExchange(0);
  }

  function setExample(source: Source): void {
    setSource(source);
    setTypedCode('');
  }

  function setMode(mode: 'text' | 'weights'): void {
    setSource(mode === 'text' ? text : (rows ?? rowsOf(typeof weights === 'string' ? [] : weights)));
  }

  return (
    <Lighting.Provider value={lighting}>
      <div class={isWide ? 'stack codes-view wide' : 'stack codes-view'}>
        <header>
          <h2>Build a prefix code</h2>
          <p class="lede">
            Common symbols deserve short codewords. Press play to watch Huffman’s rule find them.
          </p>
        </header>
        {typedWeights !== '' && !rows && (
          <p class="notice error">The weights in this link cannot be read, so the text is shown instead.</p>
        )}
        <SourceEditor source={rows ?? text} onChange={setSource} onExample={setExample} onMode={setMode} />
        {typeof weights === 'string' ? (
          <p class="notice" role="alert">
            {weights}
          </p>
        ) : (
          <>
            <div class="figure-and-table">
              <TreeCard
                weights={weights}
                rivals={rivals}
                shown={shown}
                onShow={setTree}
                step={merge}
                onStep={setMerge}
              />
              <CodewordTable weights={weights} rivals={rivals} shown={shown} />
            </div>
            <div class="columns">
              {!rows && <MessageCard text={text} weights={weights} shown={shown} />}
              <CostChart weights={weights} rivals={rivals} />
            </div>
            <OwnCodeCard
              weights={weights}
              typed={typedCode}
              onType={setTypedCode}
              step={exchange}
              onStep={setExchange}
            />
          </>
        )}
      </div>
    </Lighting.Provider>
  );
}
