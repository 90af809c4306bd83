// Compresses a stream to raw DEFLATE, a piece of 256 KiB at a time. A parser turns the piece into tokens, which are
// literals and matches (tokens.ts). The tokens are counted (counts.ts), cut into blocks where new codes pay
// (split-blocks.ts), and written (write-block.ts).
//
// zlib's parser stands at a position, walks a hash chain for the longest match there, perhaps tries the next position too,
// and moves on. Each search waits for the last, and most of its branches cannot be predicted. Levels 1 to 9 here work on a
// batch of 16 KiB or more instead, in passes that have few branches:
//
// 1. candidates.ts hashes every position, and links it to the nearest earlier one with the same hash: its candidate. For
//    every position, it also notes how far back the last one is that has a candidate.
// 2. parse/measure.ts goes backwards. It takes the last such position before a cursor, extends its match both ways, and puts
//    the cursor before the match's start. The byte there is the one that the match failed on, so the next match is another,
//    and the positions between are never looked at. Hash chains are followed a little way, and further for long matches.
// 3. parse/choose.ts picks among those matches, which overlap, by a shortest path with two learnt prices: a literal's and a
//    match's. That gains about as much as zlib's far deeper search does.
//
//        input    t h e _ c a t _ s a t _ o n
//        found                  _ s a t _ o n     first, from the right
//                         c a t _ s               second, and not worth its price
//                 t h e _ c a t _                 third; the first is trimmed to begin after it
//
// 4. parse/emit.ts writes the chosen matches, and the literals between them in pairs.
//
// A batch is cut into 32 equal parts, called lanes. Passes 2 and 3 work on all of them side by side (parse/rows.ts).
//
// The ideas of this parser are those of Bun's encoder (oven-sh/bun). The levels are settings of it (settings.ts).
// Levels 10 to 12 use the same candidates to list all the matches at every position, and search that list (optimal/).
import { WINDOW_SIZE } from '../shared/rfc1951';
import { OUTPUT, padToByte, Writer } from './bit-writer';
import { forgetCandidates, slideCandidates } from './candidates';
import { finishCounting, startCounting } from './counts';
import { parseOptimally } from './optimal/parse';
import { parseInBatches } from './parse';
import { parseRuns } from './parse-runs';
import { configure, FIRST_OPTIMAL_LEVEL, HUFFMAN_ONLY, RUNS_ONLY, Settings } from './settings';
import { blockStart, splitBlocks } from './split-blocks';
import { TOKENS, writeLiterals } from './tokens';
import { BUFFER, BUFFER_SIZE } from './window';
import { writeBlock, writeStored } from './write-block';

export { OUTPUT };

/** Where the input so far ends. */
let end: usize = BUFFER;

export function begin(level: u32, strategy: u32, windowBits: u32): void {
  configure(level, strategy, windowBits);
  end = BUFFER;
  forgetCandidates();
}

export function historyLength(): u32 {
  return min<u32>(end - BUFFER, WINDOW_SIZE);
}

/** Returns where the caller is to put the next `length` bytes, at most a piece. */
export function makeRoom(length: u32): usize {
  if (end + length > BUFFER + BUFFER_SIZE) {
    memory.copy(BUFFER, end - WINDOW_SIZE, WINDOW_SIZE);
    slideCandidates(end - WINDOW_SIZE - BUFFER);
    end = BUFFER + WINDOW_SIZE;
  }
  return end;
}

/** Takes the next `length` bytes as history, without compressing them. */
export function skip(length: u32): void {
  end += length;
}

function parse(start: usize): usize {
  if (Settings.strategy === HUFFMAN_ONLY) return writeLiterals(start, end - start, TOKENS);
  if (Settings.strategy === RUNS_ONLY) return parseRuns(start, end);
  return Settings.level < FIRST_OPTIMAL_LEVEL ? parseInBatches(start, end) : parseOptimally(start, end);
}

function writePiece(start: usize, isLast: bool): void {
  if (Settings.level === 0) {
    writeStored(start, end, isLast);
    return;
  }
  startCounting(start);
  const blocks = splitBlocks(finishCounting(parse(start)));
  for (let block: u32 = 1; block <= blocks; block++) {
    writeBlock(blockStart(block - 1), blockStart(block), isLast && block === blocks);
  }
}

/** Compresses the next `length` bytes to whole bytes at OUTPUT, and returns how many. */
export function deflate(length: u32, isLast: bool, isFlush: bool): u32 {
  Writer.out = OUTPUT;
  end += length;
  if (length > 0 || isLast) writePiece(end - length, isLast);
  if (isLast) padToByte();
  // An empty stored block is the way to reach a byte boundary within a stream.
  else if (isFlush || Writer.pendingCount !== 0) writeStored(end, end, false);
  return Writer.out - OUTPUT;
}
