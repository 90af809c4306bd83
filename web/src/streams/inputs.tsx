import type { ComponentChildren } from 'preact';
import { type Lesson, MAX_CHARACTERS } from './lesson.ts';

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
      <div class="row presets">
        <span class="muted">Try</span>
        {Object.entries(examples).map(([name, text]) => (
          <button
            key={name}
            type="button"
            onClick={() => {
              lesson.setText(text);
              lesson.setStep(0);
            }}
          >
            {name}
          </button>
        ))}
      </div>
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
