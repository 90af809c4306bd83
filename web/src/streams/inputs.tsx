// What the user gives each coder. The text, and the step in its coding, are kept in the URL.

import type { ComponentChildren } from 'preact';
import { Presets } from '../shared/parts.tsx';
import { clampStep } from '../shared/stepper.tsx';
import { useUrlState } from '../shared/url-state.ts';

/** The library would trace more, but the figures would no longer be readable. */
const MAX_CHARACTERS = 200;

export interface Lesson {
  text: string;
  /** Why the text cannot be shown, if it cannot. */
  problem?: string;
  /** Without a `step`, a lesson that has begun moves to its end. */
  setText(text: string, step?: number): void;
  stepWithin(last: number): number;
  /** `'end'` stays on the last step, however many there come to be. */
  setStep(step: number | 'end'): void;
}

function findProblem(text: string): string | undefined {
  const { length } = [...text];
  if (length === 0) return 'Type some text to see it coded.';
  if (length > MAX_CHARACTERS) {
    return `This text has ${length} characters, and the figure can show ${MAX_CHARACTERS}. Remove ${length - MAX_CHARACTERS} to go on.`;
  }
  if (/\p{Surrogate}/u.test(text))
    return 'This text holds half of a character (a lone surrogate). Remove it to go on.';
}

export function useLesson(coder: string, example: string): Lesson {
  const [text, setText] = useUrlState(`${coder}.text`, example);
  const [step, setStep] = useUrlState(`${coder}.step`, '0');
  return {
    text,
    problem: findProblem(text),
    setText(typed, target) {
      setText(typed);
      setStep(String(target ?? (step === '0' ? 0 : 'end')));
    },
    stepWithin: (last) => (step === 'end' ? last : clampStep(Number(step) || 0, last)),
    setStep: (target) => setStep(String(target)),
  };
}

interface InputsProps {
  lesson: Lesson;
  /** Texts worth trying, by what each shows. */
  examples: Record<string, string>;
  /** What is wrong with the coder's own fields. */
  problem?: string;
  children?: ComponentChildren;
}

/** The text, the coder's own fields, and what is wrong with either. */
export function Inputs({ lesson, examples, problem, children }: InputsProps) {
  const message = lesson.problem ?? problem;
  return (
    <div class="card streams-inputs">
      <div class="streams-fields">
        <label class="field streams-text">
          Text, up to {MAX_CHARACTERS} characters
          <textarea
            class="mono"
            rows={1}
            spellcheck={false}
            autocapitalize="off"
            value={lesson.text}
            aria-invalid={lesson.problem !== undefined}
            onInput={(event) => lesson.setText(event.currentTarget.value)}
          />
        </label>
        {children}
      </div>
      <Presets label="Try" of={examples} onPick={(text) => lesson.setText(text, 0)} />
      {message && (
        <p class="notice error" role="alert">
          {message}
        </p>
      )}
    </div>
  );
}

export const isCount = (typed: string, most: number): boolean =>
  /^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= most;

interface CountFieldProps {
  /** As typed, so that a half-finished number is not overwritten. */
  value: string;
  most: number;
  onInput(value: string): void;
  children: ComponentChildren;
}

export function CountField({ value, most, onInput, children }: CountFieldProps) {
  return (
    <label class="field streams-count">
      <span>{children}</span>
      <input
        type="number"
        min={1}
        max={most}
        value={value}
        aria-invalid={!isCount(value, most)}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}
