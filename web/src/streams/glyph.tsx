import { showSymbol } from '../shared/show-symbol.ts';

const FONT_SIZE = 15;
/** A monospaced character's width, in ems. */
const ADVANCE = 0.62;

/** A symbol centred on a point. A long name such as U+200B is made small enough for the `room` it has. */
export function Glyph({ symbol, x, y, room }: { symbol: string; x: number; y: number; room: number }) {
  const shown = showSymbol(symbol);
  return (
    <text class="glyph" x={x} y={y} font-size={Math.min(FONT_SIZE, room / ADVANCE / [...shown].length)}>
      {shown}
    </text>
  );
}
