import type { Lz77Step } from 'huffkit/codes';
import { formatCount } from '../../shared/format.ts';
import { Quote } from '../player.tsx';

interface SentenceProps {
  symbols: string[];
  step: Lz77Step<string>;
}

export function SearchSentence({ symbols, step: { position, matches, triple } }: SentenceProps) {
  const first = <Quote text={symbols[position]} />;
  if (position === symbols.length - 1) {
    return <>Only {first} is left. Every triple must end in a character, so there is nothing to copy.</>;
  }
  if (position === 0) return <>The window is still empty, so {first} cannot be copied from anywhere.</>;
  if (matches.length === 0)
    return <>The window slides on. It holds no {first}, so there is nothing to copy.</>;
  const isTie = matches.filter(({ length }) => length === triple.length).length > 1;
  const choice = isTie ? 'the nearest of the longest' : 'the longest';
  return (
    <>
      The window slides on.{' '}
      {matches.length === 1 ? 'Its one match' : `Of its ${matches.length} matches, ${choice}`} is{' '}
      <Quote text={symbols.slice(position, position + triple.length).join('')} />, which starts{' '}
      {formatCount(triple.distance, 'character')} back.
    </>
  );
}

export function SendSentence({ symbols, step: { position, triple } }: SentenceProps) {
  const { distance, length, next } = triple;
  return (
    <>
      Send ({distance}, {length}, <Quote text={next} />
      ): {length === 0 ? 'copy nothing' : `go back ${distance}, copy ${formatCount(length, 'character')}`},
      then add <Quote text={next} />.
      {length > distance && ' The copy is longer than its distance, so it repeats what it has just written.'}
      {position + length + 1 === symbols.length && ' That completes the text.'}
    </>
  );
}
