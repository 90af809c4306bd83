// The listings of `unzip`, in Info-ZIP's columns, which scripts cut apart.
import type { PlacedEntry } from '../../formats/zip/records/entry.ts';
import * as zip from '../../formats/zip/records/numbers.ts';
import { printable } from '../display/print.ts';

const METHODS: Record<number, string> = {
  [zip.STORED]: 'Stored',
  1: 'Shrunk',
  6: 'Implode',
  [zip.DEFLATE]: 'Defl:#',
  [zip.DEFLATE64]: 'Def64#',
  [zip.BZIP2]: 'BZip2',
  14: 'LZMA',
  98: 'PPMd',
};
/** Normal, maximum, fast and superfast. */
const EFFORTS = 'NXFS';
const ENCRYPTION_HEADER_SIZE = 12;

const pad = (value: number | string, width: number, filler = ' '): string =>
  String(value).padStart(width, filler);

function timeOf({ mtime }: PlacedEntry): string {
  const [month, day, hour, minute] = [
    mtime.getMonth() + 1,
    mtime.getDate(),
    mtime.getHours(),
    mtime.getMinutes(),
  ].map((value) => pad(value, 2, '0'));
  return `${mtime.getFullYear()}-${month}-${day} ${hour}:${minute}`;
}

/** It is rounded to a thousandth and then to a hundredth, as Info-ZIP does. */
function saving(size: number, compressedSize: number): string {
  const thousandths = size === 0 ? 0 : Math.round((1000 * Math.abs(size - compressedSize)) / size);
  const percent = Math.round(thousandths / 10);
  return pad(`${size < compressedSize && thousandths > 0 && percent !== 100 ? '-' : ''}${percent}%`, 4);
}

const packedSize = ({ compressedSize, flags }: PlacedEntry): number =>
  compressedSize - (flags & zip.IS_ENCRYPTED ? ENCRYPTION_HEADER_SIZE : 0);

function verboseRow(entry: PlacedEntry): string {
  const { size, method, flags, crc32 } = entry;
  const label =
    METHODS[method]?.replace('#', EFFORTS[(flags & zip.EFFORT) >> 1]) ?? `Unk:${pad(method, 3, '0')}`;
  const packed = packedSize(entry);
  return `${pad(size, 8)}  ${label.padEnd(7)}${pad(packed, 8)} ${saving(size, packed)} ${timeOf(entry)} ${pad(crc32.toString(16), 8, '0')}  `;
}

/** The line that `-c` and `-t` begin for an entry. Info-ZIP pads the name by its bytes. */
export function entryLine(verb: string, name: string): string {
  const shown = printable(name);
  return `${pad(verb, 11)}: ${shown}${' '.repeat(Math.max(0, 22 - Buffer.byteLength(shown)))}  `;
}

export function commentLines(comment: string): string[] {
  return comment === ''
    ? []
    : comment
        .replace(/\r*\n$/, '')
        .split(/\r*\n/)
        .map(printable);
}

/** `quietness` counts the -q flags: one leaves out the entries' comments, and two all but the rows. */
export function* listing(entries: PlacedEntry[], isVerbose: boolean, quietness: number): Iterable<string> {
  if (quietness < 2)
    yield* isVerbose
      ? [
          ' Length   Method    Size  Cmpr    Date    Time   CRC-32   Name',
          '--------  ------  ------- ---- ---------- ----- --------  ----',
        ]
      : ['  Length      Date    Time    Name', '---------  ---------- -----   ----'];
  for (const entry of entries) {
    yield (isVerbose ? verboseRow(entry) : `${pad(entry.size, 9)}  ${timeOf(entry)}   `) +
      printable(entry.name);
    if (quietness === 0) yield* commentLines(entry.comment);
  }
  if (quietness >= 2) return;
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  const packed = entries.reduce((sum, entry) => sum + packedSize(entry), 0);
  const count = `${entries.length} ${entries.length === 1 ? 'file' : 'files'}`;
  yield* isVerbose
    ? [
        '--------          -------  ---                            -------',
        `${pad(size, 8)}         ${pad(packed, 8)} ${saving(size, packed)}${' '.repeat(28)}${count}`,
      ]
    : ['---------                     -------', `${pad(size, 9)}${' '.repeat(21)}${count}`];
}
