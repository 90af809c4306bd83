import { Presets, Segmented } from '../shared/parts.tsx';
import { resetUrlState } from '../shared/url-state.ts';
import { RowEditor } from './row-editor.tsx';
import { ArityChoice, HuffmanSettings, useArity } from './settings.tsx';
import type { Row } from './source.ts';
import { type Table, TablePaste, useTablePaste } from './table-paste.tsx';
import { FIRST_EXAMPLE, type Mode, type Source } from './use-source.ts';
import './source-editor.css';

const MODES: Record<Mode, string> = {
  text: 'Text',
  weights: 'Weights',
  codewords: 'Codewords',
  lengths: 'Lengths',
};

const rows = (pairs: string): Row[] => pairs.split(' ').map((pair) => pair.split('=') as Row);

const SOURCES = {
  'Tongue twister': FIRST_EXAMPLE,
  'Shannon–Fano loses': { weights: rows('A=15 B=7 C=6 D=6 E=5') },
  'Entropy reached': { weights: rows('A=1/2 C=1/4 G=1/8 T=1/8') },
  'Deepest tree': { weights: rows('a=21 b=13 c=8 d=5 e=3 f=2 g=1 h=1') },
  'Loaded coin': { weights: rows('H=99 T=1') },
};

const EXAMPLES: Record<Mode, Record<string, string | Table>> = {
  text: SOURCES,
  weights: SOURCES,
  codewords: {
    'Prefix-free': { codewords: rows('a=0 b=101 c=100 d=111 e=1101 f=1100') },
    'Needs look-ahead': { codewords: rows('a=0 b=01 c=011') },
    Ambiguous: { codewords: rows('E=. T=- A=.- N=-.') },
  },
  lengths: {
    'A full tree': { lengths: rows('a=1 b=2 c=3 d=3') },
    'Room to spare': { lengths: rows('a=2 b=2 c=3 d=4') },
    'Too short': { lengths: rows('a=1 b=2 c=2 d=3') },
  },
};

export function SourceEditor({ source }: { source: Source }) {
  const { mode } = source;
  const [arity] = useArity();
  const paste = useTablePaste(arity, source.load);
  const given = mode === 'codewords' || mode === 'lengths' ? mode : undefined;

  function loadExample(example: string | Table): void {
    paste.close();
    source.load(example);
    resetUrlState('arity');
  }

  return (
    <section class="card stack" aria-label="Source">
      <div class="row spread">
        <div class="row">
          <Segmented
            label="Start with"
            of={Object.entries(MODES) as [Mode, string][]}
            value={mode}
            onPick={source.setMode}
          />
          <button
            type="button"
            aria-expanded={paste.state !== undefined}
            onClick={() => (paste.state ? paste.close() : paste.enter({ text: '', likely: given }))}
          >
            {paste.state ? 'Close the table' : 'Paste a table'}
          </button>
        </div>
        <Presets label="Examples" of={EXAMPLES[mode]} onPick={loadExample} />
      </div>
      {paste.state && <TablePaste {...paste.state} onEnter={paste.enter} />}
      {mode === 'text' ? (
        <textarea
          class="mono"
          aria-label="Text to code"
          rows={1}
          spellcheck={false}
          autocapitalize="off"
          value={source.text}
          onInput={(event) => source.editText(event.currentTarget.value)}
        />
      ) : (
        <RowEditor
          rows={source.rows ?? []}
          column={mode}
          arity={arity}
          onChange={(edited) => source.editRows(mode, edited)}
          onPaste={paste.onPaste}
        />
      )}
      {given ? (
        <div class="row">
          <ArityChoice />
        </div>
      ) : (
        <HuffmanSettings />
      )}
    </section>
  );
}
