import { COLUMNS, type Column, faultOf, MAX_SYMBOLS, type Row } from './source.ts';
import type { PasteHandler } from './table-paste.tsx';

interface RowEditorProps {
  rows: Row[];
  column: Column;
  arity: number;
  onChange(rows: Row[]): void;
  onPaste: PasteHandler;
}

function newRow(rows: Row[]): Row {
  const unused = [...'abcdefghijklmnopqrstuvwxyz'].find((letter) => rows.every(([used]) => used !== letter));
  return [unused ?? '', '1'];
}

/** A field as wide as what it holds, with its padding. */
const fitting = (text: string) => ({ width: `calc(${text.length + 0.5}ch + 14px)` });

export function RowEditor({ rows, column, arity, onChange, onPaste }: RowEditorProps) {
  /** One column of a spreadsheet fills the fields from here on. Anything else may be a table. */
  function paste(event: ClipboardEvent, at: number, side: 0 | 1): void {
    const lines = (event.clipboardData?.getData('text') ?? '').trim().split(/\s*\n\s*/);
    const isCell = (line: string): boolean =>
      side === 0 ? /^[\p{L}\p{S}]+\d*$/u.test(line) && !/[=|]/.test(line) : !faultOf(line, column, arity);
    if (lines.length > 1 && at + lines.length <= MAX_SYMBOLS && lines.every(isCell)) {
      event.preventDefault();
      const filled = [...rows];
      lines.forEach((line, down) => {
        filled[at + down] = (filled[at + down] ?? newRow(filled)).with(side, line) as Row;
      });
      onChange(filled);
    } else {
      onPaste(event, column);
    }
  }

  const name = COLUMNS[column].replace(/^./, (first) => first.toUpperCase());
  return (
    <div class="row">
      {rows.map(([symbol, value], at) => (
        <span class="weight-row" key={at}>
          <input
            aria-label={`Symbol ${at + 1}`}
            value={symbol.replaceAll(' ', '␣').replaceAll('\n', '↵')}
            style={fitting(symbol)}
            autocapitalize="off"
            onPaste={(event) => paste(event, at, 0)}
            onInput={({ currentTarget }) =>
              onChange(rows.with(at, [currentTarget.value.replaceAll('␣', ' ').replaceAll('↵', '\n'), value]))
            }
          />
          <input
            class="mono"
            aria-label={`${name} ${at + 1}`}
            aria-invalid={faultOf(value, column, arity) !== undefined}
            value={value}
            style={fitting(value)}
            autocapitalize="off"
            onPaste={(event) => paste(event, at, 1)}
            onInput={({ currentTarget }) =>
              onChange(
                rows.with(at, [
                  symbol,
                  column === 'weights' ? currentTarget.value : currentTarget.value.trim(),
                ]),
              )
            }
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
        onClick={() => onChange([...rows, newRow(rows)])}
      >
        Add a symbol
      </button>
    </div>
  );
}
