// A table as it stands on a slide, handed to the library's reader.
import { parseTable } from 'huffkit/codes';
import { useEffect, useRef, useState } from 'preact/hooks';
import { attempt } from '../shared/attempt.ts';
import { formatCount } from '../shared/format.ts';
import { Choice } from '../shared/parts.tsx';
import { COLUMNS, type Column, faultOf, MAX_SYMBOLS, type Row, rowsOf } from './source.ts';

const CHOICES = {
  values: { label: 'The values are', of: { weights: 'Weights', codewords: 'Codewords', lengths: 'Lengths' } },
  layout: {
    label: 'Layout',
    of: {
      'symbol-first': 'Symbol first',
      'value-first': 'Value first',
      rows: 'Symbols in a row',
      list: 'Values only',
    },
  },
  decimal: { label: 'Decimal mark', of: { point: 'Decimal point', comma: 'Decimal comma' } },
} satisfies Record<string, { label: string; of: Record<string, string> }>;

type Option = keyof typeof CHOICES | 'arity';

/** How the reader's messages name an option with its value. */
const MENTION = /`(values|layout|decimal|arity): '?([\w-]+)'?`/;

export type Table = Partial<Record<Column, Row[]>>;

/** Takes over a paste into a field of this column, if it is a whole table. */
export type PasteHandler = (event: ClipboardEvent, column: Column) => void;

type Draft = { text: string; likely?: Column } & Partial<Record<Option, string>>;

interface Reading {
  table: Table | string;
  warnings: string[];
}

function read({ text, likely, ...chosen }: Draft, arity: number): Reading {
  const readAs = (values?: string): Reading => {
    const warnings: string[] = [];
    const options = {
      ...chosen,
      values,
      arity: Number(chosen.arity ?? arity),
      onWarning: (warning: string) => warnings.push(warning),
    };
    const columns = attempt(() => parseTable(text, options as Parameters<typeof parseTable>[1]));
    if (typeof columns === 'string') return { table: columns, warnings };
    const found = Object.entries(columns).filter(([, column]) => column);
    const { size } = found[0][1];
    if (size > MAX_SYMBOLS)
      return { table: `This table has ${size} symbols. At most ${MAX_SYMBOLS} can be drawn.`, warnings };
    return { table: Object.fromEntries(found.map(([name, column]) => [name, rowsOf(column)])), warnings };
  };
  const first = readAs(chosen.values ?? likely);
  if (typeof first.table !== 'string' || chosen.values || !likely || MENTION.test(first.table)) return first;
  // The table may name its columns, and lack the likely one.
  const second = readAs();
  return typeof second.table === 'string' ? first : second;
}

/** `values`, if given, is the column that a table must have. */
export function useTablePaste(arity: number, onTable: (table: Table) => void, values?: Column) {
  const [state, setState] = useState<{ draft: Draft; reading?: Reading }>();

  function enter(draft: Draft): void {
    const reading = draft.text.trim() === '' ? undefined : read(draft, arity);
    setState({ draft, reading });
    if (typeof reading?.table === 'object') onTable(reading.table);
  }

  const onPaste: PasteHandler = (event, column) => {
    const draft = { text: event.clipboardData?.getData('text') ?? '', likely: column, values };
    if (!faultOf(draft.text.trim(), column, arity)) return;
    const { table } = read(draft, arity);
    const isTable =
      typeof table === 'string'
        ? MENTION.test(table) || /[\n\t]/.test(draft.text.trim())
        : Object.values(table)[0].length > 1;
    if (!isTable) return;
    event.preventDefault();
    enter(draft);
  };

  return { state, enter, close: () => setState(undefined), onPaste };
}

/** A message of the reader, with a button for each choice that it offers. */
function Advice({ text, onChoose }: { text: string; onChoose(option: Option, value: string): void }) {
  const [before, option, value, ...rest] = text.split(MENTION) as [string, Option?, ...string[]];
  if (!option) return <>{before}</>;
  const names: Record<string, string> =
    option === 'arity' ? { [value]: `Arity ${value}` } : CHOICES[option].of;
  return (
    <>
      {before}
      <button type="button" onClick={() => onChoose(option, value)}>
        {names[value]}
      </button>
      {rest.length > 0 && (
        <Advice text={text.slice(before.length).replace(MENTION, '')} onChoose={onChoose} />
      )}
    </>
  );
}

function summarise(table: Table): string {
  const columns = (Object.keys(COLUMNS) as Column[]).filter((column) => table[column]);
  const counts = columns.map((column) => formatCount(table[column]?.length ?? 0, COLUMNS[column]));
  const own = table.weights && table.codewords ? ' The codewords are judged under “Your own code”.' : '';
  return `Read ${new Intl.ListFormat('en').format(counts)}.${columns.length > 1 ? ' Each column is under its tab.' : ''}${own}`;
}

export function TablePaste({
  draft,
  reading,
  onEnter,
}: {
  draft: Draft;
  reading?: Reading;
  onEnter(draft: Draft): void;
}) {
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.focus(), []);
  const choose = (option: Option, value: string): void => onEnter({ ...draft, [option]: value || undefined });
  return (
    <div class="stack table-paste">
      <textarea
        ref={field}
        class="mono"
        aria-label="Table"
        placeholder={'a=45, b=13, c=12\nor cells of a spreadsheet,\nMarkdown, LaTeX, JSON…'}
        spellcheck={false}
        autocapitalize="off"
        value={draft.text}
        onInput={(event) => onEnter({ ...draft, text: event.currentTarget.value })}
      />
      {reading && (
        <div class="stack" aria-live="polite">
          {typeof reading.table === 'string' ? (
            <p class="notice error">
              <Advice text={reading.table} onChoose={choose} />
            </p>
          ) : (
            <p class="notice good">{summarise(reading.table)}</p>
          )}
          {reading.warnings.map((warning) => (
            <p class="notice" key={warning}>
              <Advice text={warning} onChoose={choose} />
            </p>
          ))}
        </div>
      )}
      {reading && (
        <div class="row fields">
          {(Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((option) => (
            <Choice
              key={option}
              of={{ '': 'Automatic', ...CHOICES[option].of }}
              value={draft[option] ?? ''}
              onPick={(value) => choose(option, value)}
            >
              {CHOICES[option].label}
            </Choice>
          ))}
        </div>
      )}
    </div>
  );
}
