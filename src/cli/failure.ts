import { DAMAGED, HuffkitError, type Remedy } from '../core/errors.ts';
import { describeGuess } from '../detect/guess.ts';
import { FileError } from '../node/files/file-error.ts';
import { printError } from './display/print.ts';
import { EXIT } from './exit-status.ts';

/** The library's advice names its options; a user of the command needs the flags. */
const REMEDIES: Record<Remedy, string> = {
  trailing: 'To allow that, use --trailing ignore.',
  truncated: "'huffkit repair --salvage' gives what it holds.",
  maxOutputLength: 'If you trust the input, raise --max-output.',
  salvage: "'huffkit repair --salvage' can still recover the blocks that are intact.",
};

const ADVICE: Record<string, string> = {
  EEXIST: 'Use -f to replace it.',
  SAME_FILE: 'Choose another output.',
  SPECIAL_FILE: 'To read it, use -c or -o, without --rm.',
  NOT_DURABLE: 'Leave out --rm.',
};

/** "FILE: what went wrong. What to try." `input` is named unless the error names another file. */
export function describeFailure(error: unknown, input: string): string {
  if (error instanceof FileError) {
    return [`${error.file || "''"}:`, error.message, adviceFor(error)].filter(Boolean).join(' ');
  }
  return `${input}: ${explain(error)}`;
}

/** The error's message, in the command's terms. */
export function explain(error: unknown): string {
  if (!(error instanceof HuffkitError) || !error.problem)
    return error instanceof Error ? error.message : String(error);
  const { code, offset, problem, remedy, looksLike } = error;
  // An empty input holds nothing to salvage.
  if (remedy === 'truncated' && offset === 0) return problem;
  if (remedy) return `${problem} ${REMEDIES[remedy]}`;
  if (code === 'FORMAT' || looksLike) return `${problem} ${explainGuess(error)}`;
  return `${problem} ${DAMAGED} 'huffkit repair --salvage'.`;
}

/** What the data looks like, and the command for it if `decompress` is not that. */
export function explainGuess({ guess, looksLike }: HuffkitError): string {
  return describeGuess(looksLike) + (guess === 'zip' ? " Use 'huffkit unzip'." : '');
}

/** Reports a failure and sets the exit status. A closed pipe needs no message. */
export function reportFailure(error: unknown, input: string): void {
  if (isClosedPipe(error)) {
    process.exitCode ||= EXIT.closedPipe;
  } else {
    printError(describeFailure(error, input));
    process.exitCode = EXIT.failure;
  }
}

/** Whether the reader of the output went away, as `head` does when it has seen enough. */
export function isClosedPipe(error: unknown): boolean {
  if (!(error instanceof FileError)) return false;
  // Some parents connect their children by sockets.
  return error.code === 'EPIPE' || (error.code === 'ECONNRESET' && error.file === 'stdout');
}

function adviceFor({ code, file }: FileError): string | undefined {
  // Node has replaced the bytes of such an argument before the program starts.
  if (code === 'ENOENT' && file.includes('\ufffd')) return 'If its name is not UTF-8, pass it on stdin.';
  return ADVICE[code];
}
