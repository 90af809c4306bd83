import { basename } from 'node:path';
import { onEarlyEnd } from '../../node/cleanup.ts';
import { canDraw, printable, writeStderr } from '../display/print.ts';
import { progressLine } from './line.ts';
import type { Watched } from './show.ts';

const UPDATE_MILLISECONDS = 100;
const USUAL_COLUMNS = 80;

const ERASE_LINE = '\r\x1b[2K';
const ERASE_REST = '\x1b[K';

/** Replaces the current line of stderr, if that is a terminal. Some terminals wrap as soon as the last column is filled. */
export function drawLine(text: (width: number) => string): void {
  if (canDraw()) writeStderr(`\r${text((process.stderr.columns || USUAL_COLUMNS) - 1)}${ERASE_REST}`);
}

export function eraseLine(): void {
  if (canDraw()) writeStderr(ERASE_LINE);
}

/** Keeps a progress bar up to date on stderr. Returns a function that erases it. */
export function drawBar(source: Watched, startTime: number): () => void {
  const name = printable(basename(source.name));
  function draw(): void {
    const seconds = (Date.now() - startTime) / 1000;
    drawLine((width) => progressLine({ name, done: source.bytesRead, size: source.size, seconds }, width));
  }
  draw();
  const timer = setInterval(draw, UPDATE_MILLISECONDS);
  const cancelCleanup = onEarlyEnd(eraseLine);
  return () => {
    cancelCleanup();
    clearInterval(timer);
    eraseLine();
  };
}
