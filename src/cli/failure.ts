import { HuffkitError } from '../core/errors.ts';
import { FileError } from '../node/file-error.ts';

/** The library's advice names its options; a user of the command needs the flags. */
const OPTION_FLAGS: [RegExp, string][] = [
  [/set `?trailing`? to 'ignore'/, 'use --trailing ignore'],
  [/`?maxOutputLength`?/, '--max-output'],
  [/Salvage can/, "'huffkit repair --salvage' can"],
];

const ADVICE: Record<string, string> = {
  EEXIST: 'Use -f to replace it.',
  SAME_FILE: 'Choose another output.',
  SPECIAL_FILE: 'To read it, use -c or -o, without --rm.',
  NOT_DURABLE: 'Leave out --rm.',
};

/** "FILE: what went wrong. What to try." `input` is blamed unless the error names another file. */
export function describeFailure(error: unknown, input: string): string {
  if (error instanceof FileError) {
    return [`${error.file || "''"}:`, error.message, adviceFor(error)].filter(Boolean).join(' ');
  }
  let message = error instanceof Error ? error.message : String(error);
  if (error instanceof HuffkitError) {
    for (const [option, flag] of OPTION_FLAGS) message = message.replace(option, flag);
  }
  return `${input}: ${message}`;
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
