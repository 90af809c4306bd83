import { isatty } from 'node:tty';
import { STDOUT, writeChunks } from '../../node/files/write-chunks.ts';
import { EXIT } from '../exit-status.ts';
import { describeFailure, isClosedPipe } from '../failure.ts';
import { printable } from './print.ts';

const BATCH_LENGTH = 2 ** 16;

/** Writes lines to stdout as fast as they are read, and stops making them if the reader goes away. */
export function printLines(lines: Iterable<string>): Promise<void> {
  return write(batches(lines));
}

/** Writes the user's own data: exactly, unless it could drive a terminal. */
export function printData(data: string | Buffer): Promise<void> {
  if (!isatty(STDOUT)) return write(data.length > 0 ? [Buffer.from(data)] : []);
  return printLines(
    String(data)
      .replace(/\r?\n$/, '')
      .split(/\r?\n/)
      .map(printable),
  );
}

export function printJson(value: object): Promise<void> {
  return printLines([printableJson(JSON.stringify(value, null, 2))]);
}

/** Escapes the characters that JSON.stringify leaves as they are, though a terminal obeys them. */
export function printableJson(json: string): string {
  return json.replace(
    /[\x7f-\x9f\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function* batches(lines: Iterable<string>): Iterable<Buffer> {
  let batch = '';
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    yield Buffer.from(batch);
    batch = '';
  }
  if (batch) yield Buffer.from(batch);
}

async function write(chunks: Iterable<Buffer>): Promise<void> {
  try {
    await writeChunks('stdout', STDOUT, chunks);
  } catch (error) {
    if (!isClosedPipe(error)) throw new Error(describeFailure(error, 'stdout'));
    process.exitCode ||= EXIT.closedPipe;
  }
}
