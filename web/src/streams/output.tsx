import type { ComponentChildren } from 'preact';
import { Stats } from '../shared/parts.tsx';

export interface BitGroup {
  /** What these bits stand for. */
  label: ComponentChildren;
  /** Bits that the coder chose. */
  fields: string[];
  /** Bits that spell a character out. */
  spelled?: string;
}

interface OutputProps {
  groups: BitGroup[];
  /** Whether the current step sent the last group. */
  isFresh: boolean;
  /** The part of the text that has been coded. */
  coded: string;
  stats?: Record<string, string>;
  /** How to read the bits. */
  children: ComponentChildren;
}

export function Output({ groups, isFresh, coded, stats, children }: OutputProps) {
  const sent = groups.flatMap(({ fields, spelled = '' }) => [...fields, spelled]).join('').length;
  return (
    <section class="card stack streams-output" aria-label="Bits so far">
      <h3>Bits so far</h3>
      <Stats of={{ 'Bits sent': sent, 'As UTF-8': utf8Bits(coded).length, ...stats }} />
      {groups.length === 0 && <p class="muted">Nothing has been sent yet.</p>}
      <ol class="streams-groups">
        {groups.map(({ label, fields, spelled }, index) => (
          <li key={index} aria-current={isFresh && index === groups.length - 1 ? 'step' : undefined}>
            <span>{label}</span>
            <code>
              {fields.map((bits, field) => bits && <b key={field}>{bits}</b>)}
              {spelled && <u>{spelled}</u>}
              {!spelled && fields.join('') === '' && <span class="muted">–</span>}
            </code>
          </li>
        ))}
      </ol>
      <p class="note">{children}</p>
    </section>
  );
}

export const toBits = (value: number, width: number): string => value.toString(2).padStart(width, '0');

export const bytesToBits = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => toBits(byte, 8)).join('');

export const utf8Bits = (text: string): string => bytesToBits(new TextEncoder().encode(text));
