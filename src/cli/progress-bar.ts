import { basename } from 'node:path';
import { SingleBar } from 'cli-progress';
import { onEarlyEnd } from '../node/cleanup.ts';
import type { Source } from '../node/source.ts';
import { printable } from './print.ts';
import { formatSize } from './sizes.ts';

const UPDATE_MILLISECONDS = 100;

/** Leaves room for the figures in 80 columns. */
const NAME_LENGTH = 20;

/** Keeps a progress bar up to date on stderr. Returns a function that erases it. */
export function drawBar(source: Source, startTime: number): () => void {
  const { size } = source;
  const bar = new SingleBar({
    format: size
      ? '{name} [{bar}] {percentage}% {done}, {speed}/s, {eta_formatted} left'
      : '{name} {done}, {speed}/s',
    barsize: 20,
    etaBuffer: 50,
    clearOnComplete: true,
    // Cut long lines short, rather than change a terminal setting that a kill would leave behind.
    linewrap: true,
  });
  const name = shorten(printable(basename(source.name)));
  const figures = () => ({
    name,
    done: formatSize(source.bytesRead),
    speed: formatSize((1000 * source.bytesRead) / (Date.now() - startTime)),
  });
  bar.start(size ?? 0, source.bytesRead, figures());
  const timer = setInterval(() => bar.update(source.bytesRead, figures()), UPDATE_MILLISECONDS);
  const cancelCleanup = onEarlyEnd(() => bar.stop());
  return () => {
    cancelCleanup();
    clearInterval(timer);
    bar.stop();
  };
}

function shorten(name: string): string {
  const characters = [...name];
  return characters.length <= NAME_LENGTH ? name : `${characters.slice(0, NAME_LENGTH - 3).join('')}...`;
}
