import { once } from 'node:events';
import { type BigIntStats, fstatSync, lstatSync, statSync } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { checkOptions, checkType } from '../../core/arguments.ts';
import { Archive } from '../../formats/zip/write/archive.ts';
import { checkName, readArchiveOptions, type ZipOptions } from '../../formats/zip/write/entry-options.ts';
import { toKeep } from '../buffers.ts';
import { alreadyExists, writeAtomically } from '../files/atomic-file.ts';
import { attemptNow, FileError } from '../files/file-error.ts';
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
  onError?(error: FileError): unknown;
}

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

function readPrefix(prefix: string | undefined): string {
  const name = (checkType('prefix', prefix, 'string') ?? '').replace(/^(\.(\/|$))+|\/+$/g, '');
  if (name !== '') checkName(name);
  return name && `${name}/`;
}

/** The file that a stream writes to, if it does. It may lie in the folder. */
async function fileOf(stream: Writable & { fd?: number | null }): Promise<BigIntStats | undefined> {
  if (stream.fd === null && !stream.destroyed) await once(stream, 'ready');
  return typeof stream.fd === 'number' ? fstatSync(stream.fd, { bigint: true }) : undefined;
}

/** The bytes of the archive, which is to go to the file `output`. */
function prepare(
  folder: string,
  output: BigIntStats | undefined,
  options: ZipFolderOptions,
): { progress: Progress; chunks: AsyncIterable<Uint8Array> } {
  const comment = readArchiveOptions(options, OPTIONS);
  for (const name of ['onEntry', 'onError'] as const) checkType(name, options[name], 'function');
  const followLinks = checkType('followLinks', options.followLinks, 'boolean') ?? false;
  const prefix = readPrefix(options.prefix);
  const selection = selectionOf(folder, prefix, options);
  if (!attemptNow(folder, 'read', () => statSync(folder)).isDirectory())
    throw new FileError(folder, 'ENOTDIR', 'Is not a folder.');

  // The walk cannot wait for a handler that is async, so its answer is awaited before the next bytes leave.
  const answers: Promise<unknown>[] = [];
  function onError(error: FileError): void {
    if (!options.onError) throw error;
    const answer = Promise.resolve(options.onError(error));
    answer.catch(() => {});
    answers.push(answer);
  }
  const files = listFiles({ name: '', path: folder }, { ...selection, followLinks, output, onError });
  const members = Array.from(files, (file) => ({ file: Object.assign(file, { name: prefix + file.name }) }));
  const writer = new ArchiveWriter(new Archive(comment), members, { ...options, onError });
  async function* chunks(): AsyncIterable<Uint8Array> {
    for await (const chunk of writer.chunks()) {
      await Promise.all(answers.splice(0));
      yield chunk;
    }
  }
  return { progress: writer.progress, chunks: chunks() };
}

async function zipToFile(folder: string, path: string, options: ZipFolderOptions): Promise<Progress> {
  const overwrite = checkType('overwrite', options.overwrite, 'boolean') ?? false;
  if (!overwrite && attemptNow(path, 'create', () => lstatSync(path, { throwIfNoEntry: false })))
    throw alreadyExists(path);
  const output = attemptNow(path, 'create', () => statSync(path, { bigint: true, throwIfNoEntry: false }));
  const { progress, chunks } = prepare(folder, output, options);
  await writeAtomically(path, chunks, { overwrite, durable: false, like: NEW_FILE_MODE });
  return progress;
}

async function zipToStream(folder: string, stream: Writable, options: ZipFolderOptions): Promise<Progress> {
  const { signal } = options;
  try {
    const { progress, chunks } = prepare(folder, await fileOf(stream), options);
    async function* copies(): AsyncIterable<Uint8Array> {
      for await (const chunk of chunks) yield toKeep(chunk);
    }
    await pipeline(copies(), stream, { signal });
    return progress;
  } catch (error) {
    // Its reader must not wait for ever. But a response that has not begun can still be given a status.
    if ((stream as { headersSent?: boolean }).headersSent !== false)
      stream.on('error', () => {}).destroy(error as Error);
    throw signal?.aborted ? signal.reason : error;
  }
}

/**
 * Writes all that is in `folder` as a ZIP archive, on all cores. A file appears whole or not at all. A stream is ended
 * when the archive is, and is destroyed if the call fails.
 *
 * @param to The archive's path, or a Node or web stream such as an HTTP response.
 * @throws {FileError} if a file cannot be read, or `to` exists and `overwrite` is not set.
 */
export async function zipFolder(
  folder: Path,
  to: Path | NodeJS.WritableStream | WritableStream<Uint8Array>,
  options: ZipFolderOptions = {},
): Promise<Progress> {
  folder = readPath('folder', folder);
  checkOptions(options);
  checkAsyncOptions(options);
  if ('getWriter' in Object(to)) return zipToStream(folder, Writable.fromWeb(to as never), options);
  if ('write' in Object(to)) return zipToStream(folder, to as Writable, options);
  return zipToFile(folder, readPath('to', to as Path), options);
}
