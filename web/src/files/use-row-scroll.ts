// Scrolling through more rows than a browser would lay out.
import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';

export const ROW_HEIGHT = 22;
export const VISIBLE_ROWS = 18;

/** Browsers cap an element's height, some near 17 million pixels. Past this, the scroll bar is scaled. */
const MAX_TRAVEL = 8_000_000;

export function useRowScroll(scroller: RefObject<HTMLElement | null>, rowCount: number) {
  const viewHeight = Math.min(rowCount, VISIBLE_ROWS) * ROW_HEIGHT;
  const maxTop = rowCount * ROW_HEIGHT - viewHeight;
  const travel = Math.min(maxTop, MAX_TRAVEL);
  const scale = travel === 0 ? 1 : maxTop / travel;
  const [wantedTop, setTop] = useState(0);
  const top = Math.min(wantedTop, maxTop);
  // A scaled scroll bar cannot stand for every position, so the echo of our own move is ignored.
  const ownScrollTop = useRef(0);

  function scrollTo(position: number) {
    const element = scroller.current;
    if (!element) return;
    const clamped = Math.max(0, Math.min(position, maxTop));
    element.scrollTop = clamped / scale;
    ownScrollTop.current = element.scrollTop;
    setTop(clamped);
  }

  return {
    /** How many pixels of rows are above the view. */
    top,
    viewHeight,
    scrollHeight: travel + viewHeight,
    scrollTo,
    onScroll() {
      const scrollTop = scroller.current?.scrollTop ?? 0;
      if (scrollTop !== ownScrollTop.current) setTop(Math.max(0, Math.round(scrollTop * scale)));
      ownScrollTop.current = scrollTop;
    },
    reveal(row: number) {
      const rowTop = row * ROW_HEIGHT;
      if (rowTop < top) scrollTo(rowTop);
      else if (rowTop + ROW_HEIGHT > top + viewHeight) scrollTo(rowTop + ROW_HEIGHT - viewHeight);
    },
  };
}
