import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const GLIDE_MS = 700;

export interface Point {
  x: number;
  y: number;
}

type Points = Map<number, Point>;

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

function between(from: Points, to: Points, progress: number): Points {
  const eased = (1 - Math.cos(Math.PI * progress)) / 2;
  return new Map(
    Array.from(to, ([id, end]) => {
      const start = from.get(id) ?? end;
      const [across, down] = [end.x - start.x, end.y - start.y];
      // A slight arc lets two points that trade places pass each other.
      const bow = 0.12 * across * Math.sin(Math.PI * eased);
      return [
        id,
        { x: start.x + across * eased, y: start.y + down * eased - Math.max(-20, Math.min(bow, 20)) },
      ];
    }),
  );
}

/**
 * Points on their way to `targets`, which must be memoised. In script rather than CSS, so that the lines
 * between them follow in every browser.
 */
export function useGlide(targets: Points): Points {
  const shown = useRef(targets);
  const [, setTime] = useState(0);
  const still = prefersStillness();
  useLayoutEffect(() => {
    const from = shown.current;
    if (still || from.size === 0 || from === targets) {
      shown.current = targets;
      return;
    }
    const start = performance.now();
    let request = requestAnimationFrame(function advance(time) {
      const progress = Math.max(0, (time - start) / GLIDE_MS);
      shown.current = progress < 1 ? between(from, targets, progress) : targets;
      setTime(time);
      if (progress < 1) request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [targets, still]);
  return still ? targets : new Map(Array.from(targets, ([id, end]) => [id, shown.current.get(id) ?? end]));
}
