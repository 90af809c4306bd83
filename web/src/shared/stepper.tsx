import { useEffect, useState } from 'preact/hooks';

interface StepperProps {
  /** From 0 to `last`, both included. */
  step: number;
  last: number;
  onStep(step: number): void;
  /** Names the group for screen readers and tests. */
  label?: string;
  /** Milliseconds between steps while playing. */
  interval?: number;
}

const ICONS = {
  First: 'M3 3h2v10H3zM13 3v10L6 8z',
  Back: 'M10 2.5 11.5 4l-4 4 4 4-1.5 1.5L4.5 8z',
  Play: 'M4.5 2.5v11L13.5 8z',
  Pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  Forward: 'M6 2.5 4.5 4l4 4-4 4L6 13.5 11.5 8z',
  Last: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

/** Brings a number from the URL into the range of a `Stepper`. */
export function clampStep(step: number, last: number): number {
  return Math.max(0, Math.min(Math.trunc(step), last));
}

/**
 * Buttons named First, Back, Play (or Pause), Forward and Last, and a slider named Step. With the focus on
 * any of them, ← and → step, and Home and End jump.
 *
 *     <Stepper label="Merges" step={step} last={steps.length} onStep={setStep} />
 */
export function Stepper({ step, last, onStep, label = 'Steps', interval = 900 }: StepperProps) {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    if (step >= last) return setPlaying(false);
    const timer = setTimeout(() => onStep(step + 1), interval);
    return () => clearTimeout(timer);
  }, [playing, step, last, interval]);

  function go(target: number): void {
    setPlaying(false);
    onStep(clampStep(target, last));
  }

  function togglePlay(): void {
    if (!playing && step >= last) onStep(0);
    setPlaying(!playing);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last }[event.key];
    if (target === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(target);
  }

  // aria-disabled, because a button that is disabled outright would drop the keyboard's focus.
  const button = (name: keyof typeof ICONS, idle: boolean, onClick: () => void) => (
    <button
      type="button"
      class={onClick === togglePlay ? 'primary' : undefined}
      aria-label={name}
      title={name}
      aria-disabled={idle}
      onClick={onClick}
    >
      <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
        <path d={ICONS[name]} fill="currentColor" />
      </svg>
    </button>
  );

  return (
    <fieldset class="stepper" aria-label={label} onKeyDown={onKeyDown}>
      {button('First', step <= 0, () => go(0))}
      {button('Back', step <= 0, () => go(step - 1))}
      {button(playing ? 'Pause' : 'Play', last <= 0, togglePlay)}
      {button('Forward', step >= last, () => go(step + 1))}
      {button('Last', step >= last, () => go(last))}
      <input
        type="range"
        aria-label="Step"
        min={0}
        max={last}
        value={step}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <span>
        {step} of {last}
      </span>
    </fieldset>
  );
}
