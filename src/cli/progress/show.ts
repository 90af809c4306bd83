import { canDraw } from '../display/print.ts';

/** Work whose `bytesRead` is kept up to date. */
export interface Watched {
  name: string;
  bytesRead: number;
  size?: number;
}

/** Work that ends sooner needs no bar, and does not pay for loading one. */
const DELAY_MILLISECONDS = 500;

/** Shows how much of `source` was read, if stderr is a terminal. Returns a function that ends this. */
export function showProgress(source: Watched): () => void {
  if (!canDraw()) return () => {};
  const startTime = Date.now();
  let isOver = false;
  let erase: (() => void) | undefined;
  const timer = setTimeout(async () => {
    const { drawBar } = await import('./bar.ts');
    if (!isOver) erase = drawBar(source, startTime);
  }, DELAY_MILLISECONDS);
  return () => {
    isOver = true;
    clearTimeout(timer);
    erase?.();
  };
}
