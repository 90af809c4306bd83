// The table of -l, in the columns of GNU gzip.
import { print, printable } from '../display/print.ts';
import type { GzipFlags } from './flags.ts';

export interface Sizes {
  compressed: number;
  plain: number;
  /** The part of `compressed` that is headers and trailers. */
  framing: number;
}

/** The percentage that compression saves, framing aside, in six columns: " 53.0%". */
export function formatSaving({ compressed, plain, framing }: Sizes): string {
  const saving = plain === 0 ? 0 : 1 - (compressed - framing) / plain;
  return `${(100 * saving).toFixed(1).padStart(5)}%`;
}

export interface ListedFile extends Sizes {
  name: string;
  crc: number;
  modified: Date;
}

const SIZE_WIDTH = 19;
const HEADING = '         compressed        uncompressed  ratio uncompressed_name';
const DETAILS_HEADING = 'method  crc     date  time  ';

export class Listing {
  readonly #flags: GzipFlags;
  readonly #totals: Sizes = { compressed: 0, plain: 0, framing: 0 };
  #count = 0;

  constructor(flags: GzipFlags) {
    this.#flags = flags;
  }

  add(file: ListedFile): void {
    if (this.#count++ === 0 && !this.#flags.quiet) this.#printRow(DETAILS_HEADING, HEADING);
    const crc = file.crc.toString(16).padStart(8, '0');
    this.#printRow(`defla ${crc} ${formatTime(file.modified)} `, columns(file, file.name));
    this.#totals.compressed += file.compressed;
    this.#totals.plain += file.plain;
    this.#totals.framing += file.framing;
  }

  end(): void {
    if (this.#count < 2 || this.#flags.quiet) return;
    this.#printRow(' '.repeat(DETAILS_HEADING.length), columns(this.#totals, '(totals)'));
  }

  #printRow(details: string, rest: string): void {
    print(`${this.#flags.verbose ? details : ''}${rest}\n`);
  }
}

function columns(sizes: Sizes, name: string): string {
  const counts = [sizes.compressed, sizes.plain].map((count) => String(count).padStart(SIZE_WIDTH));
  return [...counts, formatSaving(sizes), printable(name)].join(' ');
}

/** "Sep  9 01:46", in local time. */
function formatTime(time: Date): string {
  const month = time.toDateString().split(' ')[1];
  return `${month} ${String(time.getDate()).padStart(2)} ${time.toTimeString().slice(0, 5)}`;
}
