// Parts that the views share.
import type { ComponentChildren } from 'preact';

/** Small buttons that each fill in an example. */
export function Presets<T>(props: { label: string; of: Record<string, T>; onPick(value: T): void }) {
  return (
    <div class="row presets">
      <span class="muted">{props.label}</span>
      {Object.entries(props.of).map(([name, value]) => (
        <button type="button" key={name} onClick={() => props.onPick(value)}>
          {name}
        </button>
      ))}
    </div>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  /** Each value, and the text of its button. */
  of: (readonly [Value, string])[];
  value: Value;
  onPick(value: NoInfer<Value>): void;
}

/** A row of buttons, of which one is pressed. */
export function Segmented<Value extends string>({ label, of, value, onPick }: SegmentedProps<Value>) {
  return (
    <fieldset class="segmented" aria-label={label}>
      {of.map(([each, text]) => (
        <button type="button" key={each} aria-pressed={each === value} onClick={() => onPick(each)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

export function Stats({ of }: { of: Record<string, string | number> }) {
  return (
    <dl class="stats">
      {Object.entries(of).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface ChoiceProps {
  /** The text of each option, by its value. */
  of: Record<string, string>;
  value: string;
  onPick(value: string): void;
  children: ComponentChildren;
}

export function Choice({ of, value, onPick, children }: ChoiceProps) {
  return (
    <label class="field">
      {children}
      <select value={value} onChange={(event) => onPick(event.currentTarget.value)}>
        {Object.entries(of).map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
