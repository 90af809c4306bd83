// A trace as it is played: the controls, the text so far, and the pieces of each step's sentence.

import type { ComponentChildren } from 'preact';
import { showSymbol } from '../shared/show-symbol.ts';
import { Stepper } from '../shared/stepper.tsx';

/** Long enough to read a short sentence. */
const PLAY_INTERVAL_MS = 1800;

interface PlayerProps {
  step: number;
  last: number;
  onStep(step: number): void;
  /** What this step does. */
  sentence: ComponentChildren;
  /** The figure. The controls stand above it, where a change in its height cannot move them. */
  children: ComponentChildren;
}

export function Player({ step, last, onStep, sentence, children }: PlayerProps) {
  return (
    <div class="card stack">
      <Stepper step={step} last={last} onStep={onStep} interval={PLAY_INTERVAL_MS} />
      <p class="notice streams-sentence" role="status">
        <span>{sentence}</span>
      </p>
      {children}
    </div>
  );
}

/** The text, with the character at `current` boxed and those still to come faint. */
export function MessageStrip({ symbols, current }: { symbols: string[]; current: number }) {
  return (
    <div class="streams-strip" aria-hidden="true">
      {symbols.map((symbol, index) => (
        <bdi key={index} class={index === current ? 'current' : index > current ? 'waiting' : undefined}>
          {showSymbol(symbol)}
        </bdi>
      ))}
    </div>
  );
}

/** The user's characters, set apart so that right-to-left ones cannot reorder the sentence. */
export function Quote({ text }: { text: string }) {
  return <bdi class="streams-quote">{[...text].map(showSymbol).join('')}</bdi>;
}
