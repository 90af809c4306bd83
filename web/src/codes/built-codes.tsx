// The view for a text or weights: the codes that can be built for them.
import { useMemo } from 'preact/hooks';
import { formatAmount } from '../shared/format.ts';
import { resetUrlState, useUrlState } from '../shared/url-state.ts';
import { BlockCosts, blocksOf, MAX_BLOCK_LENGTH } from './blocks.tsx';
import { Coder } from './coder.tsx';
import { CodewordTable } from './codeword-table.tsx';
import { CostChart } from './cost-chart.tsx';
import { Fold } from './fold.tsx';
import { digitsTitle } from './format.ts';
import { MessageCard } from './message-card.tsx';
import { OwnCodeCard } from './own-code-card.tsx';
import { buildRivals, type Rival } from './rivals.ts';
import { useSettings } from './settings.tsx';
import { totalOf, type WeightMap } from './source.ts';
import { TreeCard } from './tree-card.tsx';
import type { Source } from './use-source.ts';

/** A tree with more leaves takes the page's whole width. */
const MAX_SYMBOLS_BESIDE = 16;

function Costs({ weights, rivals, heading }: { weights: WeightMap; rivals: Rival[]; heading: string }) {
  const { entropy } = rivals[0].measures;
  const bars = [
    { kind: 'entropy', name: 'Entropy', average: entropy, more: formatAmount(entropy * totalOf(weights)) },
    ...rivals.map(({ id, name, measures }) => ({
      kind: id,
      name,
      average: measures.averageLength,
      more: formatAmount(measures.cost),
    })),
  ];
  return (
    <section class="card stack" aria-label="Costs">
      <CostChart
        headings={[<h3 key="title">What each code costs</h3>, heading, 'In all']}
        bars={bars}
        entropy={entropy}
      />
      <p class="caption">No prefix code for these weights gets below the entropy, the dashed line.</p>
    </section>
  );
}

export function BuiltCodes({ source, singles }: { source: Source; singles: WeightMap }) {
  const settings = useSettings();
  const { arity, labels, ties } = settings;
  const [tree, setTree] = useUrlState('tree', 'huffman');
  const [wantedBlock, setBlock] = useUrlState('block', 1);
  const coding = [useUrlState('message', '')[0], useUrlState('bits', '')[0], useUrlState('digit', '')[0]];

  const length = Math.max(1, Math.min(Math.trunc(wantedBlock), MAX_BLOCK_LENGTH));
  const blocks = useMemo(() => blocksOf(singles, length), [singles, length]);
  const [weights, block] = typeof blocks === 'string' ? [singles, 1] : [blocks, length];
  const rivals = useMemo(() => buildRivals(weights, settings), [weights, arity, labels, ties]);
  const shown = rivals.find(({ id }) => id === tree) ?? rivals[0];
  const unit = block > 1 ? 'block' : 'symbol';

  function chooseBlock(chosen: number): void {
    setBlock(chosen);
    resetUrlState('code', 'exchange', 'message', 'bits', 'digit');
  }

  return (
    <div class={weights.size > MAX_SYMBOLS_BESIDE ? 'stack wide' : 'stack'}>
      {length > 1 && (
        <p class="notice row spread">
          {typeof blocks === 'string'
            ? `${blocks} Single symbols are shown.`
            : `These codes are for blocks of ${block} symbols, each weighed by its probability.`}
          <button type="button" onClick={() => chooseBlock(1)}>
            Back to single symbols
          </button>
        </p>
      )}
      <div class="figure-and-table">
        <TreeCard weights={weights} settings={settings} rivals={rivals} shown={shown} onShow={setTree} />
        <CodewordTable
          weights={weights}
          typed={block === 1 ? new Map(source.rows) : undefined}
          rivals={rivals}
          shown={shown}
          arity={arity}
          unit={unit}
        />
      </div>
      <div class="columns">
        {source.mode === 'text' && block === 1 && (
          <MessageCard text={source.text} weights={weights} shown={shown} arity={arity} />
        )}
        <Costs weights={weights} rivals={rivals} heading={`${digitsTitle(arity)} a ${unit}`} />
      </div>
      <section class="card" aria-label="Encode and decode">
        <Fold opened={coding.some(Boolean)} summary={<h3>Encode and decode with the {shown.name} code</h3>}>
          <Coder code={shown.code} arity={arity} />
        </Fold>
      </section>
      <section class="card" aria-label="Blocks">
        <Fold opened={length > 1} summary={<h3>Blocks of symbols: toward the entropy</h3>}>
          <BlockCosts weights={singles} arity={arity} length={block} onLength={chooseBlock} />
        </Fold>
      </section>
      <OwnCodeCard
        weights={weights}
        arity={arity}
        unit={unit}
        onUse={(code) => source.editRows('codewords', code)}
      />
    </div>
  );
}
