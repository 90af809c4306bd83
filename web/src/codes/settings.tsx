// The conventions in which courses differ.
import { Choice } from '../shared/parts.tsx';
import { resetUrlState, useUrlChoice, useUrlState } from '../shared/url-state.ts';
import { Fold } from './fold.tsx';

const MAX_ARITY = 36;
const ARITIES = {
  2: '2 (binary)',
  3: '3 (ternary)',
  4: '4',
  5: '5',
  6: '6',
  7: '7',
  8: '8',
  9: '9',
  10: '10',
  16: '16',
};
const LABELS = {
  'lighter-0': 'Merge tree, lighter child 0',
  'lighter-1': 'Merge tree, heavier child 0',
  canonical: 'Canonical',
};
const TIES = { 'symbols-first': 'Symbols first (least variance)', 'trees-first': 'Joined trees first' };

export interface Settings {
  arity: number;
  labels: keyof typeof LABELS;
  ties: keyof typeof TIES;
}

export function useArity(): [number, (arity: number) => void] {
  const [wanted, set] = useUrlState('arity', 2);
  return [Math.max(2, Math.min(Math.trunc(wanted), MAX_ARITY)), set];
}

export function useSettings(): Settings {
  return {
    arity: useArity()[0],
    labels: useUrlChoice('labels', LABELS)[0],
    ties: useUrlChoice('ties', TIES)[0],
  };
}

export function ArityChoice() {
  const [arity, setArity] = useArity();
  function pick(value: string): void {
    setArity(Number(value));
    resetUrlState('exchange', 'digit');
  }
  return (
    <Choice of={{ [arity]: String(arity), ...ARITIES }} value={String(arity)} onPick={pick}>
      Arity
    </Choice>
  );
}

export function HuffmanSettings() {
  const [arity] = useArity();
  const [labels, setLabels] = useUrlChoice('labels', LABELS);
  const [ties, setTies] = useUrlChoice('ties', TIES);
  const isChanged = arity > 2 || labels !== 'lighter-0' || ties !== 'symbols-first';
  return (
    <Fold opened={isChanged} summary={<span class="muted">Options: codewords, ties, arity</span>}>
      <div class="row fields">
        <Choice of={LABELS} value={labels} onPick={setLabels}>
          Huffman’s codewords
        </Choice>
        <Choice of={TIES} value={ties} onPick={setTies}>
          On a tie, join
        </Choice>
        <ArityChoice />
      </div>
    </Fold>
  );
}
