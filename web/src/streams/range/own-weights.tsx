// The arithmetic coder's model, as the user types it.
import { parseWeights, wholeWeights } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { attempt } from '../../shared/attempt.ts';
import { showSymbol } from '../../shared/show-symbol.ts';
import { readWeight, WEIGHT_FORMS, writeWeight } from '../../shared/typed-weight.ts';
import { useUrlState } from '../../shared/url-state.ts';
import { Quote } from '../player.tsx';
import { type Counts, tally } from './models.ts';

interface OwnWeights {
  fields: { symbol: string; typed: string; fault?: string }[];
  counts: Counts;
  problem?: string;
  set(entries: [symbol: string, typed: string][]): void;
}

/**
 * A symbol of the text weighs its count until that is changed. One that was given a weight keeps its share when
 * the text lacks it, as an exercise's alphabet does, until its field is emptied.
 */
export function useOwnWeights(text: string): OwnWeights {
  const [saved, save] = useUrlState('weights', '');
  return useMemo(() => {
    const changed = new URLSearchParams(saved);
    const inText = tally([...text], 0, [...text]);
    const given = [...changed].filter(([symbol, typed]) => [...symbol].length === 1 && typed !== '');
    const weights: Counts = new Map();
    const fields = [...new Set([...inText.keys(), ...new Map(given).keys()])].sort().map((symbol) => {
      const typed = changed.get(symbol) ?? String(inText.get(symbol));
      const weight = readWeight(typed);
      if (typeof weight === 'string') return { symbol, typed, fault: weight };
      if (weight > 0) weights.set(symbol, weight);
      const isMissed = weight === 0 && inText.has(symbol);
      return { symbol, typed, fault: isMissed ? 'must be above 0, as the text holds it' : undefined };
    });
    const wrong = fields.find(({ fault }) => fault);
    return {
      fields,
      counts: [...weights.values()].every(Number.isInteger) ? weights : (wholeWeights(weights) ?? weights),
      problem: wrong && `The weight of “${showSymbol(wrong.symbol)}” ${wrong.fault}.`,
      set(entries) {
        for (const [symbol, typed] of entries) changed.set(symbol, typed);
        save(String(changed));
      },
    };
  }, [text, saved]);
}

export function OwnWeightFields({ fields, set }: OwnWeights) {
  function pasteTable(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text') ?? '';
    const table = attempt(() => parseWeights(text));
    if (typeof readWeight(text) === 'number' || typeof table === 'string') return;
    if ([...table.keys()].some((symbol) => [...symbol].length > 1)) return;
    event.preventDefault();
    set(Array.from(table, ([symbol, weight]) => [symbol, writeWeight(weight)]));
  }
  return (
    <div class="streams-fields streams-weights">
      {fields.map(({ symbol, typed, fault }) => (
        <label class="field streams-count" key={symbol}>
          <span>
            Weight of <Quote text={symbol} />
          </span>
          <input
            value={typed}
            style={{ minWidth: `min(100%, ${typed.length + 3}ch)` }}
            aria-invalid={fault !== undefined}
            onPaste={pasteTable}
            onInput={(event) => set([[symbol, event.currentTarget.value]])}
          />
        </label>
      ))}
      <p class="note">
        Counts or probabilities, {WEIGHT_FORMS}. A character that the text lacks keeps its share until you
        empty its field.
      </p>
    </div>
  );
}
