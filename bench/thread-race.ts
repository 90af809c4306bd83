// The whole command on one thread and on two, from a file to a file.
import { appendFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { HUFFKIT, shell, timeLine } from './command.ts';
import { IS_SHORT, roundsOr } from './measure.ts';
import { count, megabytesPerSecond, printSkipped, ratio } from './report.ts';
import { takeTurns } from './turns.ts';

export const THREAD_COUNTS = [1, 2];
export const GAIN_COLUMNS = ['', 'MB', 'One, MB/s', 'Two, MB/s', 'Gain'];

export interface Case {
  name: string;
  /** The command but for its thread count and files. */
  words: string;
  input: string;
  output: string;
  /** The plain file that the work is about. */
  plain: string;
  /** The command makes the file itself, by this suffix. Otherwise its stdout is redirected. */
  suffix?: string;
}

/** Whether a second thread has a core. If not, it prints a notice. */
export function hasTwoCores(suite: string): boolean {
  if (availableParallelism() >= 2) return true;
  printSkipped(suite, 'there is only one core');
  return false;
}

export function writeRepeated(path: string, content: Uint8Array, size: number): void {
  for (let at = 0; at < size; at += content.length) appendFileSync(path, content.subarray(0, size - at));
}

/** A case that decodes reads the output of the one before it, and so verifies that. */
export function bothWays(name: string, pack: string, plain: string): Case[] {
  return [
    { name, words: pack, input: plain, output: 'packed', plain },
    { name: `${name}, decoding`, words: 'decompress', input: 'packed', output: 'restored', plain },
  ];
}

/**
 * The median seconds on each thread count, and then of each slow peer's line. They take turns. The output is
 * left in `folder`.
 */
export function raceThreads(each: Case, folder: string, peerLines: readonly string[] = []): number[] {
  const { words, input, output, plain, suffix } = each;
  const files = (threads: number): string =>
    suffix ? `-k -S ${suffix}.${threads} ${input}` : `-c ${input} > ${output}.${threads}`;
  const contenders = [
    ...THREAD_COUNTS.map((threads) => ({
      line: `${HUFFKIT} ${words} --threads ${threads} ${files(threads)}`,
      isSlow: false,
    })),
    ...peerLines.map((line) => ({ line, isSlow: true })),
  ];
  const turns = takeTurns(1, contenders, { rounds: roundsOr(3), warmUps: 0, isShort: IS_SHORT });
  let turn = turns.next();
  while (!turn.done) {
    const { which } = turn.value;
    // Freeing the last round's file is no part of the work.
    if (which < THREAD_COUNTS.length) shell(`rm -f ${output}.${THREAD_COUNTS[which]}`, folder);
    turn = turns.next(timeLine(contenders[which].line, folder));
  }
  shell(`cmp ${output}.1 ${output}.2; mv ${output}.2 ${output}; rm ${output}.1`, folder);
  if (output === 'restored') shell(`cmp restored ${plain}`, folder);
  return turn.value;
}

/** The cells under GAIN_COLUMNS. */
export function gainCells({ name, plain }: Case, [one, two]: number[], folder: string): string[] {
  const { size } = statSync(join(folder, plain));
  return [
    name,
    count(size / 1e6),
    megabytesPerSecond(size, one),
    megabytesPerSecond(size, two),
    ratio(one / two),
  ];
}
