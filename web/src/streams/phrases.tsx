// The pieces that the steps' sentences are made of.
import { showSymbol } from '../shared/show-symbol.ts';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The user's characters, set apart so that right-to-left ones cannot reorder the sentence. */
export function Quote({ text }: { text: string }) {
  return <bdi class="streams-quote">{[...text].map(showSymbol).join('')}</bdi>;
}
