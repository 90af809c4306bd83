import type { RangeStep } from 'huffkit/codes';
import { formatCount } from '../../shared/format.ts';
import { Quote } from '../player.tsx';
import { showEnds, showWidth } from './interval.ts';

interface SentenceProps {
  steps: RangeStep<string>[];
  /** 0 is the start, and one past the last symbol is the finish. */
  step: number;
  byteCount: number;
}

export function RangeSentence({ steps, step, byteCount }: SentenceProps) {
  if (step === 0)
    return <>The interval starts as all of 0 to 1, divided among the characters by their weights.</>;
  if (step > steps.length && byteCount === 0) {
    return <>The text was certain all along, so the interval never narrowed and no bits are needed.</>;
  }
  if (step > steps.length) {
    return (
      <>
        Finish with a number inside the last interval: {formatCount(byteCount, 'byte')} will do. The receiver
        reads each character off the part in which that number, ▲, falls.
      </>
    );
  }
  const current = steps[step - 1];
  const { symbol, start, end, total, settledBits } = current;
  const ends = showEnds(current);
  const settled = settledBits - (steps[step - 2]?.settledBits ?? 0);
  return (
    <>
      <Quote text={symbol} /> has {end - start}/{total} of the interval, which costs{' '}
      {Math.log2(total / (end - start)).toFixed(2)} bits and leaves{' '}
      {ends ? ends.join(' to ') : `a width of about ${showWidth(current)}`}.{' '}
      {settled === 0
        ? 'Its ends still differ in the next bit.'
        : `That makes ${formatCount(settled, 'more bit')} certain.`}
    </>
  );
}
