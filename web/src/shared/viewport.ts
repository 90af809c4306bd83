import type { RefObject } from 'preact';
import { useRef } from 'preact/hooks';
import { useWidth } from './use-width.ts';

export interface Viewport {
  ref: RefObject<HTMLElement | null>;
  /** The width that can be seen without scrolling. */
  room: number;
}

export function useViewport(): Viewport {
  const ref = useRef<HTMLElement>(null);
  return { ref, room: Math.floor(useWidth(ref)) };
}
