// What `compare` says about its measurements.
import type { Comparison, LinkVerdict } from '../../inspect/compare/compare.ts';
import { columns } from '../display/columns.ts';
import { showCount, showCounted, showPercent } from '../display/show.ts';
import { formatSize } from '../display/sizes.ts';
import { formatLink } from './link.ts';
import { PIECES } from './sample.ts';

const FIGURES = ['left', 'right', 'right', 'right', 'right', 'right'] satisfies ('left' | 'right')[];

/** Each unit of time, its length in seconds, and the count at which the next takes over. */
const TIME_UNITS = [
  ['µs', 1e-6, 999.5],
  ['ms', 1e-3, 999.5],
  ['s', 1, 120],
  ['min', 60, 120],
  ['h', 3600, Infinity],
] as const;

export function* describeComparison(name: string, comparison: Comparison): Iterable<string> {
  const { length, measuredLength, results, link } = comparison;
  const isSample = measuredLength < length;
  yield `${name}: ${showCounted(length, 'byte')}`;
  if (isSample) {
    yield `Estimated from a sample of ${formatSize(measuredLength)}, in ${PIECES} pieces spread over the input.`;
  }
  yield '';
  const ratio = (text: string) => (length === 0 ? '-' : text);
  const speed = (seconds: number) => (seconds > 0 ? ratio(`${formatSize(length / seconds)}/s`) : '-');
  const rows = results.map((result) => [
    result.candidate,
    isSample ? `~${formatSize(result.size)}` : showCount(result.size),
    ratio(showPercent(result.size / length)),
    ratio(result.bitsPerByte.toFixed(3)),
    speed(result.compressSeconds),
    speed(result.decompressSeconds),
  ]);
  rows.unshift(['Method', 'Size', 'Of original', 'Bits a byte', 'Compress', 'Decompress']);
  yield* columns(rows, FIGURES);
  const isTimed = results.every((result) => result.compressSeconds + result.decompressSeconds > 0);
  const timing = isTimed ? 'Speeds are for one thread.' : 'The clock stood still, so times are missing.';
  yield `Each result was decompressed and checked. ${timing}`;
  if (link && isTimed) yield* describeLink(comparison, link);
}

function* describeLink({ results }: Comparison, link: LinkVerdict): Iterable<string> {
  const plain = formatSeconds(link.uncompressedSeconds);
  const rows = results.map(({ transferSeconds = 0, totalSeconds = 0, ...result }) => [
    result.candidate,
    ...[result.compressSeconds, transferSeconds, result.decompressSeconds, totalSeconds].map(formatSeconds),
    result.breakEven > 0 ? formatLink(result.breakEven) : 'never',
  ]);
  rows.unshift(
    [`At ${formatLink(link.bitsPerSecond)}`, 'Compress', 'Transfer', 'Decompress', 'Total', 'Pays below'],
    ['uncompressed', '-', plain, '-', plain, '-'],
  );
  yield '';
  yield* columns(rows, FIGURES);
  yield '';
  const best = results.find(({ candidate }) => candidate === link.winner)?.totalSeconds;
  yield best === undefined
    ? `Winner: sending it as it is, in ${plain}.`
    : `Winner: ${link.winner}, in ${formatSeconds(best)} against ${plain} for sending it as it is.`;
  yield link.breakEven > 0
    ? `Break-even: ${formatLink(link.breakEven)}. On a faster link, no method pays.`
    : 'Break-even: none. No method makes this input smaller.';
}

function formatSeconds(seconds: number): string {
  const [unit, size] = TIME_UNITS.find(([, size, limit]) => seconds / size < limit) ?? TIME_UNITS[0];
  const count = seconds / size;
  return `${count === 0 || count >= 100 ? Math.round(count) : count.toPrecision(3)} ${unit}`;
}
