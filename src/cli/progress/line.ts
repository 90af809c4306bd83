// The text of a progress bar, fitted to the terminal. A line that wraps cannot be drawn over.
import stringWidth from 'string-width';
import { formatSize } from '../display/sizes.ts';

export interface Progress {
  name: string;
  done: number;
  /** Unknown for a pipe. */
  size?: number;
  seconds: number;
}

/** The name shrinks to the least before a figure is dropped. */
const NAME_WIDTH = { least: 10, most: 20 };
const BAR_WIDTH = { narrow: 10, wide: 20 };
const ELLIPSIS = '...';

export const percentOf = (fraction: number): string => `${Math.floor(100 * fraction)}%`;

export const barOf = (fraction: number, width = BAR_WIDTH.wide): string =>
  `[${'='.repeat(Math.round(fraction * width)).padEnd(width, '-')}]`;

/** Takes at most `width` columns. */
export function progressLine(progress: Progress, width: number): string {
  const choices = figures(progress);
  const least = Math.min(widthOf(progress.name), NAME_WIDTH.least);
  const fitting = choices.find((text) => least + 1 + text.length <= width);
  if (!fitting) return choices.find((text) => text.length <= width) ?? '';
  return `${shorten(progress.name, Math.min(NAME_WIDTH.most, width - 1 - fitting.length))} ${fitting}`;
}

/** From the fullest to the shortest. */
function figures({ done, size, seconds }: Progress): string[] {
  const count = formatSize(done);
  const counts = `${count}, ${formatSize(seconds > 0 ? done / seconds : 0)}/s`;
  if (!size) return [counts, count];
  // A file may grow while it is read.
  const fraction = Math.min(done / size, 1);
  const percent = percentOf(fraction);
  const left = fraction > 0 ? `, ${formatDuration(seconds / fraction - seconds)} left` : '';
  return [
    `${barOf(fraction)} ${percent} ${counts}${left}`,
    `${barOf(fraction, BAR_WIDTH.narrow)} ${percent} ${counts}${left}`,
    `${barOf(fraction, BAR_WIDTH.narrow)} ${percent}${left}`,
    percent + left,
    percent,
  ];
}

function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${whole % 60}s` : `${whole}s`;
}

function shorten(name: string, width: number): string {
  if (widthOf(name) <= width) return name;
  let start = '';
  for (const { segment } of new Intl.Segmenter().segment(name)) {
    if (widthOf(start + segment + ELLIPSIS) > width) break;
    start += segment;
  }
  return start + ELLIPSIS;
}

/** Some terminals draw a joined emoji as one picture and some as its parts, so this allows for both. */
function widthOf(text: string): number {
  const apart = [...text].reduce((sum, character) => sum + stringWidth(character), 0);
  return Math.max(apart, stringWidth(text));
}
