// An archive that comes through a pipe. Only its directory, at the very end, says which entries count and which are
// links, so nothing can be extracted safely before all has arrived. Until then it waits on disk and not in memory.
import { openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { temporaryName } from '../../node/files/atomic-file.ts';
import { asFileError, attemptNow } from '../../node/files/file-error.ts';
import type { Source } from '../../node/files/source.ts';
import { writeChunks } from '../../node/files/write-chunks.ts';

export type Seekable = Pick<Source, 'size' | 'fill'>;

/** An archive this small needs no folder that can be written to. */
const MAX_SIZE_IN_MEMORY = 0x100_0000;

/** A file without a name, which the system removes however the process ends. */
function createNameless(folders: string[]): { folder: string; fd: number } {
  let failure: unknown;
  for (const folder of folders) {
    const path = join(folder, temporaryName());
    try {
      const fd = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
      return { folder, fd };
    } catch (error) {
      failure = asFileError(folder, 'keep the piped archive here (set TMPDIR to another folder)', error);
    }
  }
  throw failure;
}

/** The source itself if it is a file, and otherwise a copy. `room` is tried first, as the temporary folder may be in memory. */
export async function seekable(source: Source, room?: string): Promise<Seekable> {
  if (source.stats.isFile()) return source;
  const start = await source.peek(MAX_SIZE_IN_MEMORY + 1);
  if (start.length <= MAX_SIZE_IN_MEMORY)
    return {
      size: start.length,
      fill: (room, position) =>
        Buffer.from(start.buffer, start.byteOffset, start.length).subarray(position).copy(room),
    };
  const { folder, fd } = createNameless(room === undefined ? [tmpdir()] : [room, join(room, '..'), tmpdir()]);
  async function* copies(): AsyncIterable<Uint8Array> {
    for await (const chunk of source) yield Buffer.from(chunk);
  }
  await writeChunks(folder, fd, copies());
  return {
    size: source.bytesRead,
    fill: (room, position) => attemptNow(folder, 'read', () => readSync(fd, room, 0, room.length, position)),
  };
}
