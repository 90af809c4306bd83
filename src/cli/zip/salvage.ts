// `repair --salvage` of a ZIP archive, which gives another archive.
import { extname } from 'node:path';
import { recognize } from '../../formats/list.ts';
import { holdsRecords } from '../../formats/zip/read/scan.ts';
import { ZipSalvage } from '../../formats/zip/salvage/salvage.ts';
import type { Source } from '../../node/files/source.ts';
import { readerOf } from '../../node/zip/read-entries.ts';
import { printError, printNote } from '../display/print.ts';
import { showCounted } from '../display/show.ts';
import { EXIT } from '../exit-status.ts';
import type { SalvageFlags } from '../files/salvage.ts';
import { decompressedName } from '../files/suffixes.ts';
import { isArchive } from './archives.ts';
import { seekable } from './spool.ts';

const PROBE_SIZE = 0x10_0000;

/** Its start may be lost, or be a program's. So records near either end count too, unless it claims another format. */
export async function isDamagedArchive(source: Source): Promise<boolean> {
  if (await isArchive(source)) return true;
  const start = await source.peek(PROBE_SIZE);
  if (recognize(start) || decompressedName(source.name)) return false;
  const { size } = source;
  const end = size === undefined ? size : await source.readAt(Math.max(0, size - PROBE_SIZE), PROBE_SIZE);
  return holdsRecords(start, end);
}

/** The suffix stays last, as programs go by it to open a document that is an archive. */
export function salvagedName(path: string): string {
  const suffix = extname(path);
  return `${path.slice(0, path.length - suffix.length)}.salvaged${suffix || '.zip'}`;
}

export async function* salvageArchive(
  source: Source,
  { maxOutput, filler, map, quiet }: SalvageFlags & { quiet?: boolean },
): AsyncIterable<Uint8Array> {
  if (filler !== undefined || map !== undefined)
    throw new Error(
      'An entry of an archive is kept whole or not at all, so --filler and --map cannot be used.',
    );
  const input = await seekable(source);
  function fill(room: Uint8Array, position: number): number {
    // The progress bar and the summary go by this.
    source.bytesRead = Math.max(source.bytesRead, position + room.length);
    return input.fill(room, position);
  }
  const { file, settings } = readerOf({ fill }, input.size ?? 0);
  const salvage = await ZipSalvage.of(file, { ...settings, limit: maxOutput });
  yield* salvage.chunks();
  for (const { message } of salvage.lost) printError(`${source.name}: ${message}`);
  if (salvage.lost.length > 0) process.exitCode = EXIT.failure;
  if (!quiet)
    printNote(
      `${source.name}: Recovered ${showCounted(salvage.kept.length, 'entry', 'entries')}, each verified.`,
    );
}
