import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';

/** A file could not be read or written, or it would not be safe to. */
export class FileError extends Error {
  override readonly name = 'FileError';
  /** The file as the user knows it, never a temporary name. */
  readonly file: string;
  /**
   * The system's code, or `SAME_FILE`, `SPECIAL_FILE`, `NOT_DURABLE`, `CHANGED`, `NOT_ARCHIVABLE`, `UNSAFE_PATH`
   * or `COLLISION`.
   */
  readonly code: string;

  constructor(file: string, code: string, message: string) {
    super(message);
    this.file = file;
    this.code = code;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns a system error into a `FileError`: "Cannot `action`: the reason." Other errors pass unchanged. */
export function asFileError(file: string, action: string, error: unknown): unknown {
  const known = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
  if (known) return new FileError(file, known[0], `Cannot ${action}: ${known[1]}.`);
  // Node has no name for a full quota.
  if ((error as NodeJS.ErrnoException).errno === -constants.errno.EDQUOT) {
    return new FileError(file, 'EDQUOT', `Cannot ${action}: disk quota exceeded.`);
  }
  return error;
}

/** Runs `work`, and turns its system errors into errors of `file`. */
export async function attempt<Result>(
  file: string,
  action: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw asFileError(file, action, error);
  }
}

/** The same for work that is synchronous. */
export function attemptNow<Result>(file: string, action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asFileError(file, action, error);
  }
}
