// What the Codes view starts from, kept in the URL: a text, or rows of weights, codewords or lengths.
import { naryHuffman } from 'huffkit/codes';
import { useMemo } from 'preact/hooks';
import { resetUrlState, useUrlChoice, useUrlState } from '../shared/url-state.ts';
import { useArity } from './settings.tsx';
import { arityFor, type Column, parseRows, type Row, readNumbers, rowsOf, weighText } from './source.ts';
import type { Table } from './table-paste.tsx';
import { FINISHED } from './tree-card.tsx';

export const FIRST_EXAMPLE = 'how much wood would a woodchuck chuck';

export type Mode = 'text' | Column;

/** What belongs to one exercise, and goes when another is loaded. */
const EXERCISE = [
  'weights',
  'codewords',
  'lengths',
  'given',
  'code',
  'block',
  'step',
  'exchange',
  'message',
  'bits',
  'digit',
];

function useRows(key: Column) {
  const [json, setJson] = useUrlState(key, '');
  const rows = useMemo(() => parseRows(json), [json]);
  return { rows, isBroken: json !== '' && !rows, set: (typed: Row[]) => setJson(JSON.stringify(typed)) };
}

export function useSource() {
  const [text, setText] = useUrlState('text', FIRST_EXAMPLE);
  const columns = {
    weights: useRows('weights'),
    codewords: useRows('codewords'),
    lengths: useRows('lengths'),
  };
  const [given, setGiven] = useUrlChoice('given', { '': true, codewords: true, lengths: true });
  const [, setOwnCode] = useUrlState('code', '');
  const [step, setStep] = useUrlState('step', 0);
  const [arity, setArity] = useArity();

  const weightRows = columns.weights.rows;
  const weights = useMemo(
    () => (weightRows ? readNumbers(weightRows, 'weights') : weighText(text)),
    [weightRows, text],
  );
  const mode: Mode = given || (weightRows ? 'weights' : 'text');
  const known = typeof weights === 'string' ? new Map<string, number>() : weights;
  // Until codewords or lengths are typed, they are Huffman's.
  const huffmanRows = useMemo(() => {
    const code = given ? [...naryHuffman(known, { arity })] : [];
    return rowsOf(given === 'lengths' ? code.map(([symbol, { length }]) => [symbol, length]) : code);
  }, [given, weights, arity]);

  function afterEdit(): void {
    // A lesson that has begun moves to its end, where the edit shows.
    if (step !== 0) setStep(FINISHED);
    resetUrlState('exchange', 'digit');
  }

  return {
    mode,
    text,
    weights,
    rows: given ? (columns[given].rows ?? huffmanRows) : weightRows,
    /** The column of the link that cannot be read. */
    broken: [given || ('weights' as const)].find((column) => columns[column].isBroken),
    editText(typed: string): void {
      setText(typed);
      afterEdit();
    },
    editRows(column: Column, rows: Row[]): void {
      columns[column].set(rows);
      setGiven(column === 'weights' ? '' : column);
      afterEdit();
    },
    setMode(next: Mode): void {
      setGiven(next === 'text' || next === 'weights' ? '' : next);
      if (next === 'text') resetUrlState('weights');
      if (next === 'weights' && !weightRows) columns.weights.set(rowsOf(known));
      resetUrlState('message', 'bits', 'digit');
    },
    /** Starts another exercise, at its first step. */
    load(source: string | Table): void {
      resetUrlState(...EXERCISE);
      if (typeof source === 'string') {
        setText(source);
        return;
      }
      for (const [column, rows] of Object.entries(source)) columns[column as Column].set(rows);
      if (!source.weights) setGiven(source.codewords ? 'codewords' : 'lengths');
      if (!source.codewords) return;
      if (source.weights) setOwnCode(JSON.stringify(source.codewords));
      setArity(arityFor(source.codewords, arity));
    },
  };
}

export type Source = ReturnType<typeof useSource>;
