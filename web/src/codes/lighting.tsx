// One symbol at a time is lit, wherever it appears in the view.
import './bit-strip.css';
import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { showSymbol } from '../shared/show-symbol.ts';
import type { Code } from './source.ts';

const MAX_LISTED = 8;

export const Lighting = createContext<[string | undefined, (symbol: string | undefined) => void]>([
  undefined,
  () => {},
]);

/** `lights(symbol)` gives the attributes of an element that lights the symbol, and is lit with it. */
export function useLighting() {
  const [lit, setLit] = useContext(Lighting);
  const lights = (symbol: string) => ({
    'data-lit': symbol === lit ? '' : undefined,
    onPointerEnter: () => setLit(symbol),
    // A finger leaves as soon as it lifts, so what it touched stays lit.
    onPointerLeave: (event: PointerEvent) => event.pointerType === 'touch' || setLit(undefined),
    onFocusIn: () => setLit(symbol),
    onFocusOut: () => setLit(undefined),
  });
  return { lit, lights };
}

/** Symbols within a sentence. A long list is cut short. */
export function Symbols({ of }: { of: string[] }) {
  return (
    <code class="symbols">
      {of.slice(0, MAX_LISTED).map(showSymbol).join(' ')}
      {of.length > MAX_LISTED && ' …'}
    </code>
  );
}

interface StripProps {
  symbols: string[];
  code: Code;
  /** More items, after the last symbol. */
  children?: ComponentChildren;
}

/** A string of bits cut into codewords, each with its symbol beneath. */
export function BitStrip({ symbols, code, children }: StripProps) {
  const { lights } = useLighting();
  return (
    <ol class="bit-strip mono">
      {symbols.map((symbol, at) => (
        <li key={at} {...lights(symbol)}>
          <b>{code.get(symbol)}</b>
          <span>{showSymbol(symbol)}</span>
        </li>
      ))}
      {children}
    </ol>
  );
}
