import { showSymbol } from '../shared/show-symbol.ts';
import { useLighting } from './lighting.tsx';
import './bit-strip.css';

/** A string of bits cut into codewords, each with its symbol beneath. */
export function BitStrip({ symbols, codeword }: { symbols: string[]; codeword(symbol: string): string }) {
  const { lights } = useLighting();
  return (
    <ol class="bit-strip mono">
      {symbols.map((symbol, at) => (
        <li key={at} {...lights(symbol)}>
          <b>{codeword(symbol)}</b>
          <span>{showSymbol(symbol)}</span>
        </li>
      ))}
    </ol>
  );
}
