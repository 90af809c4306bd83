import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { Input } from '../../core/codec/input.ts';
import { asFileError, attempt, attemptNow, errorCode, FileError } from './file-error.ts';
import { isSameFile, type SeenFile } from './same-file.ts';

const STDIN = 0;

/** Larger reads mean fewer trips to the thread pool; smaller ones stay in the processor's cache. */
const READ_SIZE = 2 ** 20;

/** Opens a named pipe at once, though it has no writer. It makes no difference to a regular file. */
export const READ_WITHOUT_WAITING = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

export const CHANGED = 'Changed while it was being read.';

const openAsync = promisify(fs.open);
const readAsync = promisify(fs.read);

/** An open input. It gives chunks that are valid until the next is asked for. */
export class Source implements AsyncIterable<Uint8Array> {
  /** The path, or "stdin". */
  readonly name: string;
  /** As they were when the input was opened. */
  readonly stats: fs.BigIntStats;
  bytesRead = 0;
  readonly #fd: number;
  /** Of a pipe: what `peek` has read, and the rest. */
  readonly #peeked = new Input();
  #rest: AsyncGenerator<Uint8Array, void> | undefined;

  private constructor(name: string, fd: number) {
    this.name = name;
    this.#fd = fd;
    this.stats = fs.fstatSync(fd, { bigint: true });
  }

  static stdin(): Promise<Source> {
    return attempt('stdin', 'read', () => {
      const source = new Source('stdin', STDIN);
      refuseDirectory(source.name, source.stats);
      return source;
    });
  }

  /** Opens `path`, following links. Pipes and devices are refused if `regularOnly`. */
  static open(path: string, { regularOnly }: { regularOnly: boolean }): Promise<Source> {
    return attempt(path, 'read', async () => {
      // Look first, as opening a named pipe waits for its writer.
      const stats = fs.statSync(path, { bigint: true });
      refuseDirectory(path, stats);
      if (!regularOnly) return new Source(path, await openAsync(path, 'r'));
      if (!stats.isFile() || isDescriptorPath(path)) throw notRegular(path);
      // It may have been swapped for a pipe since that look.
      const source = new Source(path, await openAsync(path, READ_WITHOUT_WAITING));
      if (source.stats.isFile()) return source;
      source.close();
      throw notRegular(path);
    });
  }

  get isStdin(): boolean {
    return this.#fd === STDIN;
  }

  get isTerminal(): boolean {
    return isatty(this.#fd);
  }

  /** The length in bytes, where it is known. Files of /proc claim to be empty. */
  get size(): number | undefined {
    return this.stats.isFile() && this.stats.size > 0 ? Number(this.stats.size) : undefined;
  }

  /** Whether writing to the other file would alter this input. */
  isSameFile(other: SeenFile): boolean {
    const { stats } = this;
    // A terminal or a socket is rightly both read and written.
    return !stats.isCharacterDevice() && !stats.isSocket() && isSameFile({ stats }, other);
  }

  /** Whether the file was written to, or its name given to another, since it was opened. */
  hasChanged(): boolean {
    if (this.isStdin || !this.stats.isFile() || this.#isVirtual) return false;
    const now = fs.statSync(this.name, { bigint: true, throwIfNoEntry: false });
    const then = this.stats;
    if (!now || !this.isSameFile({ stats: now, path: this.name })) return true;
    // The change time cannot be set back, but Deno gives it only to the second.
    return now.size !== then.size || now.ctimeNs !== then.ctimeNs || now.mtimeNs !== then.mtimeNs;
  }

  /** Removes the file's name, unless it may hold something that was not read. */
  remove(): Promise<void> {
    return attempt(this.name, 'remove', () => {
      if (this.hasChanged() || this.bytesRead !== Number(this.stats.size)) {
        throw new FileError(this.name, 'CHANGED', 'Changed while it was being read, so it was not removed.');
      }
      fs.unlinkSync(this.name);
    });
  }

  close(): void {
    if (!this.isStdin) fs.closeSync(this.#fd);
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    try {
      for await (const chunk of this.stats.isFile() ? this.#readAhead() : this.#readPipe()) {
        this.bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw asFileError(this.name, 'read', error);
    }
  }

  /** Reads the next bytes into `buffer`, and says how many there were. It is not to be mixed with iteration. */
  async readInto(buffer: Uint8Array): Promise<number> {
    const { length } = await attempt(this.name, 'read', () => this.#read(buffer));
    this.bytesRead += length;
    return length;
  }

  /** The first `length` bytes, or all if there are fewer. Iteration still gives them. */
  peek(length: number): Promise<Uint8Array> {
    if (this.stats.isFile()) return this.readAt(0, length);
    return attempt(this.name, 'read', async () => {
      this.#rest ??= this.#readOnDemand();
      while (this.#peeked.length < length) {
        const { done, value } = await this.#rest.next();
        if (done) break;
        this.#peeked.append(value);
      }
      return this.#peeked.peek(length);
    });
  }

  /** Up to `length` bytes from `position` of a file. */
  readAt(position: number, length: number): Promise<Uint8Array> {
    return attempt(this.name, 'read', () => this.#read(Buffer.allocUnsafeSlow(length), position));
  }

  /** The same into `room`. Archives are read in many pieces, and a trip to the thread pool takes longer than each. */
  fill(room: Uint8Array, position: number): number {
    return attemptNow(this.name, 'read', () => fs.readSync(this.#fd, room, 0, room.length, position));
  }

  /** The kernel makes up such a file, and its times, at each look. */
  get #isVirtual(): boolean {
    return this.stats.size === 0n && fs.fstatSync(this.#fd).size === 0 && this.bytesRead > 0;
  }

  /** Fills one buffer while the consumer works on the other. */
  async *#readAhead(): AsyncIterable<Uint8Array> {
    const buffers = [Buffer.allocUnsafeSlow(READ_SIZE), Buffer.allocUnsafeSlow(READ_SIZE)];
    let next = this.#read(buffers[0]);
    try {
      for (let chunk = await next, turn = 1; chunk.length > 0; chunk = await next, turn ^= 1) {
        next = this.#read(buffers[turn]);
        // A failure is reported when its turn comes, not as an unhandled rejection.
        next.catch(() => {});
        yield chunk;
      }
    } finally {
      await Promise.allSettled([next]);
    }
  }

  async *#readPipe(): AsyncIterable<Uint8Array> {
    while (this.#peeked.length > 0) yield this.#peeked.take(READ_SIZE);
    this.#peeked.release();
    yield* this.#rest ?? this.#readOnDemand();
  }

  /** A read of a pipe cannot be cancelled, so one made ahead could keep a failed process alive. */
  async *#readOnDemand(): AsyncGenerator<Uint8Array, void> {
    const buffer = Buffer.allocUnsafeSlow(READ_SIZE);
    try {
      for (let chunk = await this.#read(buffer); chunk.length > 0; chunk = await this.#read(buffer)) {
        yield chunk;
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' || !this.isStdin) throw error;
      // Another process made stdin non-blocking. Node's stream knows how to wait for it.
      yield* process.stdin;
    }
  }

  async #read(buffer: Uint8Array, position: number | null = null): Promise<Uint8Array> {
    const { bytesRead } = await readAsync(this.#fd, buffer, 0, buffer.length, position);
    return buffer.subarray(0, bytesRead);
  }
}

export function notRegular(path: string): FileError {
  return new FileError(path, 'SPECIAL_FILE', 'Not a regular file.');
}

function refuseDirectory(name: string, stats: fs.BigIntStats): void {
  if (stats.isDirectory()) throw new FileError(name, 'EISDIR', 'Is a directory.');
}

/** Such a link to whatever a descriptor has open may look like a regular file, but must not be replaced or removed. */
export function isDescriptorPath(path: string): boolean {
  return /^\/(dev\/std(in|out|err)|(dev|proc\/[^/]+)\/fd\/\d+)$/.test(resolve(path));
}
