import { Presets } from './parts.tsx';
import { isWeight, MAX_SYMBOLS, type Row, rowsOf } from './source.ts';
import './source-editor.css';

/** A text to count, or else weights. */
export type Source = string | Row[];

export const FIRST_EXAMPLE = 'how much wood would a woodchuck chuck';

const table = (weights: Record<string, number>): Row[] => rowsOf(Object.entries(weights));

const EXAMPLES: Record<string, Source> = {
  'Tongue twister': FIRST_EXAMPLE,
  'Shannon–Fano loses': table({ A: 15, B: 7, C: 6, D: 6, E: 5 }),
  'Entropy reached': table({ A: 0.5, C: 0.25, G: 0.125, T: 0.125 }),
  'Deepest tree': table({ a: 21, b: 13, c: 8, d: 5, e: 3, f: 2, g: 1, h: 1 }),
  'Loaded coin': table({ H: 99, T: 1 }),
};

function unusedSymbol(rows: Row[]): string {
  return [...'abcdefghijklmnopqrstuvwxyz'].find((letter) => rows.every(([used]) => used !== letter)) ?? '';
}

function WeightRows({ rows, onChange }: { rows: Row[]; onChange(rows: Row[]): void }) {
  return (
    <div class="row">
      {rows.map(([symbol, weight], at) => (
        <span class="weight-row" key={at}>
          <input
            aria-label={`Symbol ${at + 1}`}
            value={symbol.replaceAll(' ', '␣').replaceAll('\n', '↵')}
            autocapitalize="off"
            onInput={({ currentTarget: { value } }) =>
              onChange(rows.with(at, [value.replaceAll('␣', ' ').replaceAll('↵', '\n'), weight]))
            }
          />
          <input
            aria-label={`Weight ${at + 1}`}
            aria-invalid={!isWeight(weight)}
            inputMode="decimal"
            value={weight}
            onInput={(event) => onChange(rows.with(at, [symbol, event.currentTarget.value]))}
          />
          <button
            type="button"
            aria-label={`Remove symbol ${at + 1}`}
            onClick={() => onChange(rows.toSpliced(at, 1))}
          >
            ×
          </button>
        </span>
      ))}
      <button
        type="button"
        disabled={rows.length >= MAX_SYMBOLS}
        onClick={() => onChange([...rows, [unusedSymbol(rows), '1']])}
      >
        Add a symbol
      </button>
    </div>
  );
}

interface SourceEditorProps {
  source: Source;
  onChange(source: Source): void;
  onExample(source: Source): void;
  onMode(mode: 'text' | 'weights'): void;
}

export function SourceEditor({ source, onChange, onExample, onMode }: SourceEditorProps) {
  const isText = typeof source === 'string';
  return (
    <section class="card stack" aria-label="Source">
      <div class="row spread">
        <div class="segmented">
          <button type="button" aria-pressed={isText} onClick={() => onMode('text')}>
            Text
          </button>
          <button type="button" aria-pressed={!isText} onClick={() => onMode('weights')}>
            Weights
          </button>
        </div>
        <Presets label="Examples" of={EXAMPLES} onPick={onExample} />
      </div>
      {isText ? (
        <textarea
          class="mono"
          aria-label="Text to code"
          rows={1}
          spellcheck={false}
          autocapitalize="off"
          value={source}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      ) : (
        <WeightRows rows={source} onChange={onChange} />
      )}
    </section>
  );
}
