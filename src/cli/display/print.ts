import { isatty } from 'node:tty';
import { EXIT } from '../exit-status.ts';

/** Characters that a terminal obeys, or that reorder or break the line around them. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Spells out the characters by which a file name could drive the terminal or fake a message. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const hex = character.charCodeAt(0).toString(16);
    return hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
}

/** Writes text to stdout as it is. */
export function print(text: string): void {
  handleErrors(process.stdout, reportStdoutFailure);
  process.stdout.write(text);
}

/** Writes one line to stderr, with tabs between its columns. */
export function printNote(...columns: string[]): void {
  writeStderr(`${columns.map(printable).join('\t')}\n`);
}

/** Asks on stderr, and leaves the line open for the answer. */
export function printPrompt(question: string): void {
  writeStderr(`huffkit: ${printable(question)}`);
}

/** Writes text to stderr as it is. */
export function writeStderr(text: string): void {
  handleErrors(process.stderr, ignoreStderrFailure);
  process.stderr.write(text);
}

/** Writes one line to stderr, in the program's name. */
export function printError(message: string): void {
  printNote(`huffkit: ${message}`);
}

/** As `printError`, unless -q was given. */
export function printWarning(message: string, { quiet }: { quiet?: boolean }): void {
  if (!quiet) printError(message);
}

/** Other listeners do not count: a worker's output is piped here, and a pipe's listener throws the error on. */
function handleErrors(stream: NodeJS.WriteStream, listener: (error: Error) => void): void {
  if (!stream.listeners('error').includes(listener)) stream.on('error', listener);
}

/** If stderr is gone there is no one to tell, and the work is still worth finishing. */
function ignoreStderrFailure(): void {}

function reportStdoutFailure(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') printError(`stdout: ${error.message}`);
  process.exitCode = error.code === 'EPIPE' ? EXIT.closedPipe : EXIT.failure;
}

/** Whether stderr is a terminal on which a line can be drawn over. */
export const canDraw = (): boolean => isatty(2) && process.env.TERM !== 'dumb';
