// Figures are drawn at the screen's own scale, so that their text is never shrunk, and scroll if they must.

import type { ComponentChildren } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { showSymbol } from '../shared/show-symbol.ts';
import type { Viewport } from '../shared/viewport.ts';
import { prefersStillness } from './motion.ts';

interface StageProps {
  viewport: Viewport;
  width: number;
  height: number;
  /** The x to keep in the middle, if the figure scrolls. */
  focus?: number;
  /** The figure in words. */
  label: string;
  children: ComponentChildren;
}

export function Stage({ viewport: { ref, room }, width, height, focus = 0, label, children }: StageProps) {
  useLayoutEffect(() => {
    ref.current?.scrollTo({ left: focus - room / 2, behavior: prefersStillness() ? 'instant' : 'smooth' });
  }, [focus, room]);
  return (
    <section
      ref={ref}
      class="scroll streams-stage"
      aria-label="Figure"
      tabIndex={width > room ? 0 : undefined}
    >
      {room > 0 && (
        <svg width={width} height={height} role="img" aria-label={label}>
          {children}
        </svg>
      )}
    </section>
  );
}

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
