import { InvalidArgumentError } from 'commander';

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];
const PREFIXES = 'kmgt';

/** Three significant digits, in powers of 1000: "40.1 MB". */
export function formatSize(bytes: number): string {
  if (bytes < 999.5) return `${Math.round(bytes)} B`;
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(rounded) / 3), UNITS.length - 1);
  return `${(rounded / 1000 ** power).toPrecision(3)} ${UNITS[power]}`;
}

/** Reads a size as GNU tools do: K and KiB are 1024 bytes, kB is 1000, and so on up to T. */
export function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+(?=[kmgt]))?)(?:([kmgt])(ib|b)?|b)?$/.exec(text.toLowerCase());
  if (!match) throw new InvalidArgumentError('Give a size such as 4096, 500MB or 2GiB.');
  const [, count, prefix, ending] = match;
  const unit = prefix ? (ending === 'b' ? 1000 : 1024) ** (PREFIXES.indexOf(prefix) + 1) : 1;
  const bytes = Math.round(Number(count) * unit);
  if (!Number.isSafeInteger(bytes)) throw new InvalidArgumentError('That size is too large.');
  return bytes;
}
