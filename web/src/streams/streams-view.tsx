import { Segmented } from '../shared/parts.tsx';
import { useUrlState } from '../shared/url-state.ts';
import { AdaptivePanel } from './adaptive/panel.tsx';
import { Lz77Panel } from './lz77/panel.tsx';
import { RangePanel } from './range/panel.tsx';
import './streams.css';

const CODERS = [
  {
    name: 'adaptive',
    label: 'Adaptive tree',
    title: 'A tree that learns',
    lede: `Adaptive Huffman coding sends no table. Sender and receiver start from the same empty tree and
      update it after every character, swapping nodes so that it stays a Huffman tree of the counts so far.`,
    Panel: AdaptivePanel,
  },
  {
    name: 'lz77',
    label: 'LZ77',
    title: 'A window on the past',
    lede: `LZ77 replaces repeats with pointers. Each triple (distance, length, next) tells the receiver how far
      to go back, how many characters to copy, and which character to add after them.`,
    Panel: Lz77Panel,
  },
  {
    name: 'range',
    label: 'Arithmetic',
    title: 'A text as one number',
    lede: `Arithmetic coding divides the interval from 0 to 1 by probability, keeps the next character’s part,
      and repeats. A likely character narrows the interval little, and so can cost less than one bit.`,
    Panel: RangePanel,
  },
];

export function StreamsView() {
  const [wanted, setWanted] = useUrlState('coder', CODERS[0].name);
  const current = CODERS.find(({ name }) => name === wanted) ?? CODERS[0];
  return (
    <div class="stack streams">
      <div class="row spread">
        <h2>{current.title}</h2>
        <Segmented
          label="Coder"
          of={CODERS.map(({ name, label }) => [name, label])}
          value={current.name}
          onPick={setWanted}
        />
      </div>
      <p class="lede">{current.lede}</p>
      <current.Panel />
    </div>
  );
}
