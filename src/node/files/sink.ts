import { type BigIntStats, closeSync, constants, fstatSync, lstatSync, open, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { release } from '../buffers.ts';
import { alreadyExists, writeAtomically } from './atomic-file.ts';
import { attempt, FileError } from './file-error.ts';
import { modeForAnyGroup } from './metadata.ts';
import type { SeenFile } from './same-file.ts';
import { isDescriptorPath, type Source } from './source.ts';
import { type Chunks, STDOUT, writeChunks } from './write-chunks.ts';

/** Where the output of one source goes. It was checked, but nothing is written before `write`. */
export interface Sink {
  readonly name: string;
  readonly kind: 'file' | 'terminal' | 'pipe' | 'other';
  write(chunks: Chunks): Promise<void>;
  close?(): void;
}

export interface FileSinkOptions {
  /** Replace what has the name already. */
  overwrite: boolean;
  /** The output must be a file, and on the disk when `write` returns. */
  durable?: boolean;
  /** Write into a device or a pipe of that name, rather than see it as a file in the way. */
  allowSpecial: boolean;
  /** The modification time, in place of the source's. */
  modified?: Date;
}

const READ_AND_WRITE_FOR_ALL = 0o666;

const openAsync = promisify(open);

/** Consumes the output and keeps none. */
export const nullSink: Sink = {
  name: 'nothing',
  kind: 'other',
  async write(chunks) {
    for await (const chunk of chunks) release(chunk);
  },
};

export function stdoutSink(source: Source): Promise<Sink> {
  return attempt('stdout', 'write', () => {
    refuseSameFile('stdout', { stats: fstatSync(STDOUT, { bigint: true }) }, source);
    return descriptorSink('stdout', STDOUT);
  });
}

/** A sink that makes the file `path`, with the metadata of `source`. */
export function fileSink(path: string, source: Source, options: FileSinkOptions): Promise<Sink> {
  const { overwrite, durable = false, allowSpecial, modified } = options;
  return attempt(path, 'create', async () => {
    const isTaken = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    const target = isTaken ? followLinks(path) : undefined;
    if (target?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) {
      throw new FileError(path, 'EISDIR', 'Names a directory, but the output must be a file.');
    }
    if (target) refuseSameFile(path, { stats: target, path }, source);
    if (target && allowSpecial && (!target.isFile() || isDescriptorPath(path))) {
      if (durable)
        throw new FileError(path, 'NOT_DURABLE', 'Not a regular file, so it cannot replace the input.');
      if (target.isBlockDevice() && !overwrite) throw alreadyExists(path);
      const fd = await openAsync(path, constants.O_WRONLY | (target.isFile() ? constants.O_APPEND : 0));
      return { ...descriptorSink(path, fd), close: () => closeSync(fd) };
    }
    if (isTaken && !overwrite) throw alreadyExists(path);
    const mtimeNs = modified ? BigInt(modified.getTime()) * 1_000_000n : source.stats.mtimeNs;
    const like = source.stats.isFile() ? { ...source.stats, mtimeNs } : modeWithoutModel(target);
    return {
      name: path,
      kind: 'file',
      write: (chunks) => writeAtomically(path, chunks, { overwrite, durable, like }),
    };
  });
}

function descriptorSink(name: string, fd: number): Sink {
  const stats = fstatSync(fd);
  const isPipe = stats.isFIFO() || stats.isSocket();
  return {
    name,
    kind: isatty(fd) ? 'terminal' : isPipe ? 'pipe' : 'other',
    write: (chunks) => writeChunks(name, fd, chunks),
  };
}

/** What `path` leads to, or nothing for a link that dangles or loops. */
export function followLinks(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** A pipe has no permissions to pass on, but a private file that it replaces stays private. */
function modeWithoutModel(replaced: BigIntStats | undefined): number {
  return READ_AND_WRITE_FOR_ALL & (replaced ? modeForAnyGroup(Number(replaced.mode)) : ~0);
}

function refuseSameFile(name: string, output: SeenFile, source: Source): void {
  if (source.isSameFile(output)) throw new FileError(name, 'SAME_FILE', 'Is the same file as the input.');
}
