// Figures are drawn at the screen's own scale, so that their text is never shrunk, and scroll if they must.
import type { ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { prefersStillness } from './motion.ts';

export interface Viewport {
  ref: RefObject<HTMLElement | null>;
  /** The width that can be seen without scrolling. */
  room: number;
}

export function useViewport(): Viewport {
  const ref = useRef<HTMLElement>(null);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const measure = (): void => setRoom(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return { ref, room };
}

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
