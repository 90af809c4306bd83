// What each coder keeps in the URL: a text, and a step in its coding.
import { clampStep } from '../shared/stepper.tsx';
import { useUrlState } from '../shared/url-state.ts';

/** The library would trace more, but the figures would no longer be readable. */
export const MAX_CHARACTERS = 200;

export interface Lesson {
  text: string;
  /** Why the text cannot be shown, if it cannot. */
  problem?: string;
  setText(text: string): void;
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

export function useLesson(coder: string, example: { text: string; step: number }): Lesson {
  const [text, setText] = useUrlState(`${coder}.text`, example.text);
  const [step, setStep] = useUrlState(`${coder}.step`, String(example.step));
  return {
    text,
    problem: findProblem(text),
    setText(typed) {
      setText(typed);
      setStep('end');
    },
    stepWithin: (last) => (step === 'end' ? last : clampStep(Number(step) || 0, last)),
    setStep: (target) => setStep(String(target)),
  };
}
