import { showSymbol } from '../shared/show-symbol.ts';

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
