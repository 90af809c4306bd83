import { once } from 'node:events';
import { type BigIntStats, fstatSync, lstatSync, statSync, type WriteStream } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { checkType } from '../../core/arguments.ts';
import { Archive } from '../../formats/zip/archive.ts';
import { checkName, readArchiveOptions, type ZipOptions } from '../../formats/zip/entry-options.ts';
import { alreadyExists, writeAtomically } from '../atomic-file.ts';
import { attemptNow, FileError } from '../file-error.ts';
import { checkAsyncOptions, type FileOptions, type Path, type Progress, readPath } from '../run-job.ts';
import { listFiles } from './list-files.ts';
import { type ListOptions, selectionOf } from './select.ts';
import { ArchiveWriter, NEW_FILE_MODE, type WrittenEntry } from './write-files.ts';

/** An `mtime` takes the place of each file's own, so that the bytes depend on names, modes and contents alone. */
export interface ZipFolderOptions extends ZipOptions, ListOptions, FileOptions {
  /** The folder in the archive that all goes into, such as `'app-1.2'`. */
  prefix?: string;
  /** Is told of each entry once it is compressed. A promise that it returns is waited for. */
  onEntry?(entry: WrittenEntry): unknown;
  /** Is told of each file that is left out or that changed while it was read. Without it, such a file ends the call. */
  onError?(error: FileError): void;
}

type Target = Path | NodeJS.WritableStream | WritableStream<Uint8Array>;

const OPTIONS = [
  'filter',
  'ignore',
  'followLinks',
  'prefix',
  'overwrite',
  'onEntry',
  'onError',
  'onProgress',
  'signal',
  'threads',
];

function readTarget(to: Target): string | NodeJS.WritableStream {
  if (typeof to === 'object' && to !== null) {
    if ('getWriter' in to) return Writable.fromWeb(to as never);
    if ('write' in to) return to;
  }
  return readPath('to', to);
}

function readPrefix(prefix: string | undefined): string {
  const name = (checkType('prefix', prefix, 'string') ?? '').replace(/^(\.(\/|$))+|\/+$/g, '');
  if (name !== '') checkName(name);
  return name && `${name}/`;
}

/** The file that the archive goes to, if there is one yet. It may lie in the folder. */
async function fileOf(to: string | NodeJS.WritableStream): Promise<BigIntStats | undefined> {
  if (typeof to === 'string')
    return attemptNow(to, 'create', () => statSync(to, { bigint: true, throwIfNoEntry: false }));
  const stream = to as WriteStream & { fd?: number | null };
  if (stream.fd === null && !stream.destroyed) await once(stream, 'ready');
  return typeof stream.fd === 'number' ? fstatSync(stream.fd, { bigint: true }) : undefined;
}

/**
 * Writes all that is in `folder` as a ZIP archive, on all cores. A file appears whole or not at all. A stream is ended
 * when the archive is, and is destroyed if writing it fails.
 *
 * @param to The archive's path, or a Node or web stream such as an HTTP response.
 * @throws {FileError} if a file cannot be read, or `to` exists and `overwrite` is not set.
 */
export async function zipFolder(folder: Path, to: Target, options: ZipFolderOptions = {}): Promise<Progress> {
  folder = readPath('folder', folder);
  const comment = readArchiveOptions(options, OPTIONS);
  checkAsyncOptions(options);
  for (const name of ['overwrite', 'followLinks'] as const) checkType(name, options[name], 'boolean');
  for (const name of ['onEntry', 'onError'] as const) checkType(name, options[name], 'function');
  const { overwrite = false, followLinks = false, onError = raise } = options;
  const prefix = readPrefix(options.prefix);
  const selection = selectionOf(folder, prefix, options);
  const target = readTarget(to);
  const output = await fileOf(target);
  const isPath = typeof target === 'string';
  if (
    isPath &&
    !overwrite &&
    attemptNow(target, 'create', () => lstatSync(target, { throwIfNoEntry: false }))
  )
    throw alreadyExists(target);
  if (!attemptNow(folder, 'read', () => statSync(folder)).isDirectory())
    throw new FileError(folder, 'ENOTDIR', 'Is not a folder.');

  const walk = { ...selection, followLinks, output, onError: (error: FileError) => onError(error) };
  const members = Array.from(listFiles({ name: '', path: folder }, walk), (file) => ({
    file: Object.assign(file, { name: prefix + file.name }),
  }));
  const writer = new ArchiveWriter(new Archive(comment), members, { ...options, onError: walk.onError });
  if (isPath)
    await writeAtomically(target, writer.chunks(), { overwrite, durable: false, like: NEW_FILE_MODE });
  else
    await pipeline(writer.chunks(), target, { signal: options.signal }).catch((error) =>
      raise(options.signal?.aborted ? options.signal.reason : error),
    );
  return { ...writer.progress };
}

function raise(error: unknown): never {
  throw error;
}
