// Link speeds, as people write them.
import { InvalidArgumentError } from 'commander';

const PREFIXES = 'kmgt';
const UNITS = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', 'Tbit/s'];
const SPEED = /^(\d+(?:\.\d+)?|\.\d+) ?(?:([kmgt])(i)?)?(bits?|bytes?|b)(?:\/s|ps)?$/i;

/** Reads a speed as bits a second. A capital B is a byte, and a small b a bit. */
export function parseLink(text: string): number {
  const match = SPEED.exec(text);
  if (!match) throw new InvalidArgumentError('Give a speed with its unit, such as 100Mbit, 1Gbit or 12MB/s.');
  const [, count, prefix, binary, unit] = match;
  const multiple = prefix ? (binary ? 1024 : 1000) ** (PREFIXES.indexOf(prefix.toLowerCase()) + 1) : 1;
  const speed = Number(count) * multiple * (unit === 'B' || /^byte/i.test(unit) ? 8 : 1);
  if (speed < 1 || speed === Infinity)
    throw new InvalidArgumentError('Give a finite speed of at least 1bit/s.');
  return speed;
}

/** Three significant digits: "12.5 Mbit/s". */
export function formatLink(bitsPerSecond: number): string {
  const rounded = Number(bitsPerSecond.toPrecision(3));
  const power = Math.max(0, Math.min(Math.floor(Math.log10(rounded) / 3), UNITS.length - 1));
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}
