// Chooses the codes, and one of them for each group of symbols, as k-means does: build the best code for each cluster,
// move each group to the code that suits it, and repeat.
import { GROUP_SIZE, MAX_ALPHABET, MAX_GROUPS, MAX_TABLES } from '../shared/bzip2';
import { buildCodeLengths } from '../shared/code-lengths';
import { SYMBOLS } from './layout';
import { alphabetSize, symbolCount } from './symbols';

/** The format allows 20. Longer codewords than this would save less than it costs to describe them. */
export const LONGEST: u32 = 15;
const MAX_ROUNDS: u32 = 8;
/** A table must serve about this many symbols for each length that it lists, to repay them. */
const SYMBOLS_A_LENGTH: u32 = 24;
/** About what a selector costs more if it differs from the one before. */
const SWITCH_BITS: u32 = 2;
/** A group's cost fits in so many bits, so one 64-bit sum gives its cost under all six codes. */
const COST_BITS: u32 = 10;
const COST_MASK: u32 = (1 << COST_BITS) - 1;

export const LENGTHS = memory.data(MAX_TABLES * MAX_ALPHABET, 16);
export const SELECTORS = memory.data(MAX_GROUPS, 16);
const COUNTS = memory.data(MAX_TABLES * MAX_ALPHABET * 4, 16);
const WEIGHTS = memory.data(MAX_ALPHABET * 4, 16);
const COSTS = memory.data(MAX_ALPHABET * 8, 16);
const GROUP_COSTS = memory.data(MAX_GROUPS * 2, 16);
const BY_COST = memory.data(4 << COST_BITS, 16);

export let tableCount: u32 = 0;
export let groupCount: u32 = 0;
/** What all the symbols take. */
export let symbolBits: u32 = 0;

/** Where a group begins, or the last one ends. @inline */
export function groupAt(group: u32): usize {
  return SYMBOLS + (min(group * GROUP_SIZE, symbolCount) << 1);
}

/** @inline */
function count(group: u32, table: u32, change: i32): void {
  const counts = COUNTS + table * MAX_ALPHABET * 4;
  for (let at = groupAt(group), end = groupAt(group + 1); at < end; at += 2) {
    const counter = counts + ((<u32>load<u16>(at)) << 2);
    store<i32>(counter, load<i32>(counter) + change);
  }
}

/** @inline */
function costsOf(group: u32): u64 {
  const end = groupAt(group + 1);
  let at = groupAt(group);
  let costs: u64 = 0;
  for (; at + 10 <= end; at += 10)
    costs += costAt(at, 0) + costAt(at, 1) + (costAt(at, 2) + costAt(at, 3)) + costAt(at, 4);
  for (; at < end; at += 2) costs += costAt(at, 0);
  return costs;
}

/** @inline */
function costAt(at: usize, index: u32): u64 {
  return load<u64>((<u32>load<u16>(at + 2 * index)) << 3, COSTS);
}

/** Every symbol must have a codeword in every table, so one that does not occur counts as once. */
function buildCodes(): void {
  memory.fill(COSTS, 0, MAX_ALPHABET * 8);
  symbolBits = 0;
  for (let table: u32 = 0; table < tableCount; table++) {
    const counts = COUNTS + table * MAX_ALPHABET * 4;
    const lengths = LENGTHS + table * MAX_ALPHABET;
    for (let at: u32 = 0; at < alphabetSize << 2; at += 4)
      store<u32>(at, max(load<u32>(counts + at), 1), WEIGHTS);
    buildCodeLengths(WEIGHTS, alphabetSize, LONGEST, lengths);
    for (let symbol: u32 = 0; symbol < alphabetSize; symbol++) {
      const length = <u32>load<u8>(lengths + symbol);
      symbolBits += length * load<u32>(counts + (symbol << 2));
      store<u64>(symbol << 3, load<u64>(symbol << 3, COSTS) | ((<u64>length) << (table * COST_BITS)), COSTS);
    }
  }
}

/** The first clusters are equal shares of the groups, in the order of how large their symbols are. */
function clusterBySize(): void {
  for (let symbol: u32 = 0; symbol < alphabetSize; symbol++)
    store<u64>(symbol << 3, 32 - clz(max(symbol, 1) - 1), COSTS);
  memory.fill(BY_COST, 0, 4 << COST_BITS);
  for (let group: u32 = 0; group < groupCount; group++) {
    const cost = <u32>costsOf(group);
    store<u16>(group << 1, cost, GROUP_COSTS);
    store<u32>(cost << 2, load<u32>(cost << 2, BY_COST) + 1, BY_COST);
  }
  for (let cost: u32 = 0, cheaper: u32 = 0; cost <= COST_MASK; cost++) {
    const groups = load<u32>(cost << 2, BY_COST);
    store<u32>(cost << 2, cheaper, BY_COST);
    cheaper += groups;
  }
  memory.fill(COUNTS, 0, MAX_TABLES * MAX_ALPHABET * 4);
  for (let group: u32 = 0; group < groupCount; group++) {
    const table =
      (load<u32>((<u32>load<u16>(group << 1, GROUP_COSTS)) << 2, BY_COST) * tableCount) / groupCount;
    store<u8>(group, table, SELECTORS);
    count(group, table, 1);
  }
}

/** Returns how many groups moved. Only those are counted again. */
function moveGroups(): u32 {
  let moved: u32 = 0;
  let last: u32 = 0;
  for (let group: u32 = 0; group < groupCount; group++) {
    let costs = costsOf(group);
    let best: u32 = u32.MAX_VALUE;
    for (let table: u32 = 0; table < tableCount; table++, costs >>= COST_BITS)
      best = min(best, (((<u32>costs & COST_MASK) + u32(table !== last) * SWITCH_BITS) << 3) | table);
    last = best & 7;
    const former = <u32>load<u8>(group, SELECTORS);
    if (last === former) continue;
    count(group, former, -1);
    count(group, last, 1);
    store<u8>(group, last, SELECTORS);
    moved++;
  }
  return moved;
}

export function chooseTables(): void {
  groupCount = (symbolCount + GROUP_SIZE - 1) / GROUP_SIZE;
  tableCount = min(2 + symbolCount / (SYMBOLS_A_LENGTH * alphabetSize), MAX_TABLES);
  clusterBySize();
  buildCodes();
  for (let round: u32 = 0, moved = groupCount; round < MAX_ROUNDS && moved > groupCount >> 6; round++) {
    moved = moveGroups();
    buildCodes();
  }
}
