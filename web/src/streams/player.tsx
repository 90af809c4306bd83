import type { ComponentChildren } from 'preact';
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
