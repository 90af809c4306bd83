// Compresses a stream to raw DEFLATE, a piece at a time. Hash chains find matches (hash-chains.ts). A parser
// turns the piece into tokens, literals and matches (parse.ts, or parse-optimal.ts from level 10). The tokens are
// counted, cut into blocks where new codes pay (split-blocks.ts), and written (write-block.ts).
import { WINDOW_SIZE } from '../shared/rfc1951';
import { OUTPUT, padToByte, Writer } from './bit-writer';
import { finishCounting, startCounting } from './counts';
import { resetChains, slideChains } from './hash-chains';
import { parseInStretches } from './parse';
import { parseOptimally } from './parse-optimal';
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
  resetChains();
}

export function historyLength(): u32 {
  return min<u32>(end - BUFFER, WINDOW_SIZE);
}

/** Returns where the caller is to put the next `length` bytes, at most a piece. */
export function makeRoom(length: u32): usize {
  if (end + length > BUFFER + BUFFER_SIZE) {
    memory.copy(BUFFER, end - WINDOW_SIZE, WINDOW_SIZE);
    slideChains(end - WINDOW_SIZE - BUFFER);
    end = BUFFER + WINDOW_SIZE;
  }
  return end;
}

/** Takes the next `length` bytes as history, without compressing them. */
export function skip(length: u32): void {
  end += length;
}

function parse(start: usize): usize {
  if (Settings.strategy === HUFFMAN_ONLY) return writeLiterals(start, end, TOKENS);
  if (Settings.strategy === RUNS_ONLY) return parseRuns(start, end);
  return Settings.level < FIRST_OPTIMAL_LEVEL ? parseInStretches(start, end) : parseOptimally(start, end);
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
