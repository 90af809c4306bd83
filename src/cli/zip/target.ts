// Where a `zip` command writes: to stdout, to a new file, or over an archive that it changes.
import { accessSync, type BigIntStats, constants, fstatSync, lstatSync, readlinkSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import type { ZipReader } from '../../formats/zip/read/reader.ts';
import { EditedArchive } from '../../formats/zip/write/edit.ts';
import { changedMeanwhile, writeAtomically } from '../../node/files/atomic-file.ts';
import { attemptNow, errorCode, FileError } from '../../node/files/file-error.ts';
import { Source } from '../../node/files/source.ts';
import { STDOUT, writeChunks } from '../../node/files/write-chunks.ts';
import { NEW_FILE_MODE } from '../../node/zip/write-files.ts';
import { STANDARD_STREAM } from '../files/inputs.ts';
import { openArchive } from './archives.ts';

export interface Target {
  /** The file that is written, if it exists already. It must not go into itself. */
  stats?: BigIntStats;
  earlier?: { reader: ZipReader; archive: EditedArchive };
  /** If `isDurable`, it returns only once the archive would survive a power cut. */
  write(chunks: AsyncIterable<Uint8Array>, isDurable: boolean): Promise<void>;
  close?(): void;
}

const MAX_LINKS = 40;

/** The path that a link leads to, which need not exist. A rename to the link's own path would replace the link. */
function followLink(name: string): string {
  let path = name;
  for (let count = 0; lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); count++) {
    if (count === MAX_LINKS) throw new FileError(name, 'ELOOP', 'Is a link that leads back to itself.');
    const target = readlinkSync(path);
    path = isAbsolute(target) ? target : dirname(path) + sep + target;
  }
  return path;
}

function newFile(path: string): Target {
  return {
    write: (chunks, durable) =>
      writeAtomically(path, chunks, { overwrite: false, durable, like: NEW_FILE_MODE }).catch(
        (error: unknown) => {
          throw errorCode(error) === 'EEXIST' ? changedMeanwhile(path) : error;
        },
      ),
  };
}

async function existingFile(path: string): Promise<Target> {
  if (!attemptNow(path, 'read', () => lstatSync(path)).isFile())
    throw new Error('Is not a regular file. For stdout, use -.');
  // A rename would get past this.
  attemptNow(path, 'write', () => accessSync(path, constants.W_OK));
  const source = await Source.open(path, { regularOnly: true });
  const reader = await openArchive(source);
  const { stats } = source;
  return {
    stats,
    earlier: { reader, archive: await EditedArchive.open(reader) },
    write(chunks) {
      const like = { ...stats, mtimeNs: BigInt(Date.now()) * 1_000_000n };
      // The earlier archive may be the only copy of its entries.
      return writeAtomically(path, chunks, { overwrite: source, durable: true, like });
    },
    close: () => source.close(),
  };
}

export async function openTarget(name: string): Promise<Target> {
  if (name === STANDARD_STREAM) {
    if (process.stdout.isTTY)
      throw new Error('An archive is not written to a terminal. Redirect it, or name a file.');
    return {
      stats: fstatSync(STDOUT, { bigint: true }),
      write: (chunks) => writeChunks('stdout', STDOUT, chunks),
    };
  }
  const path = attemptNow(name, 'create', () => followLink(name));
  return lstatSync(path, { throwIfNoEntry: false }) ? existingFile(path) : newFile(path);
}
