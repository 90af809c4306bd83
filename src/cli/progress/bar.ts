import { basename } from 'node:path';
import { onEarlyEnd } from '../../node/cleanup.ts';
import { printable, writeStderr } from '../display/print.ts';
import { progressLine } from './line.ts';
import type { Watched } from './show.ts';

const UPDATE_MILLISECONDS = 100;
const USUAL_COLUMNS = 80;

const ERASE_LINE = '\r\x1b[2K';
const ERASE_REST = '\x1b[K';

/** Keeps a progress bar up to date on stderr. Returns a function that erases it. */
export function drawBar(source: Watched, startTime: number): () => void {
  const name = printable(basename(source.name));
  function draw(): void {
    const seconds = (Date.now() - startTime) / 1000;
    // Some terminals wrap as soon as the last column is filled.
    const width = (process.stderr.columns || USUAL_COLUMNS) - 1;
    const line = progressLine({ name, done: source.bytesRead, size: source.size, seconds }, width);
    writeStderr(`\r${line}${ERASE_REST}`);
  }
  draw();
  const timer = setInterval(draw, UPDATE_MILLISECONDS);
  const erase = (): void => writeStderr(ERASE_LINE);
  const cancelCleanup = onEarlyEnd(erase);
  return () => {
    cancelCleanup();
    clearInterval(timer);
    erase();
  };
}
