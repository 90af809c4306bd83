// The encoder's first look at a block: which pages are text, which are x86 code, and which are other data?
// Each page has a cost as each of those, a change costs too, and the Viterbi algorithm finds the cheapest way.

import { OPCODE, Parser, parse, startParsing } from '../contexts/x86-parser';
import { Layout } from '../layout';
import { CODE_32, CODE_64, MAX_PAGES, PAGE_BITS, PAGE_SIZE, pageCount, setModel, TEXT } from '../models';

const KINDS: u32 = 4;
/** Costs are against that of DATA, in no unit. It takes a few clear pages to pay for a change. */
const CHANGE_COST: i32 = 40;
const MOST_FOR_CODE: i32 = 20;
/** Of the instructions in compiled code, over half are typical. In noise, a twentieth are. */
const TYPICAL_PERCENT: i32 = 27;

/** By kind, the least cost of the pages so far that ends in it. */
const COSTS = memory.data(KINDS * 4, 16);
/** By page and kind, the kind of the page before on that way. */
const ORIGINS = memory.data(MAX_PAGES * KINDS, 16);

function addCost(kind: u32, cost: i32): void {
  store<i32>(kind << 2, load<i32>(kind << 2, COSTS) + cost, COSTS);
}

/** Text has hardly any control codes. A run of them is padding, which says nothing. */
function weighAsText(start: usize, end: usize): void {
  let controls = 0;
  let printable = 0;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    controls += i32(byte < 9) & i32(byte !== load<u8>(at - 1));
    printable += i32(byte >= 0x20);
  }
  addCost(TEXT, min(controls, 16) - (printable >> 8));
}

/** mov, lea, test, arithmetic on a constant, call, and the escapes to other instruction sets. @inline */
function isTypical(opcode: u32): bool {
  const isMove = opcode === 0x89 || opcode === 0x8b || opcode === 0x8d || opcode === 0xc7;
  const isEscape =
    opcode === 0x0f || opcode === 0xc4 || opcode === 0xc5 || opcode === 0xd9 || opcode === 0xdd;
  return isMove || isEscape || opcode === 0x83 || opcode === 0x85 || opcode === 0xe8;
}

function weighAsCode(start: usize, end: usize): void {
  let instructions = 1;
  let typical = 0;
  let wide = 0;
  let smooth = 0;
  startParsing(true);
  for (let at = start; at < end; at++) {
    const byte = <i32>load<u8>(at);
    const previous = <i32>load<u8>(at - 1);
    if (Parser.field === OPCODE && isTypical(byte)) {
      typical++;
      wide += i32((previous & 0xf8) === 0x48);
      // The values of a picture or a sound may stay among those opcodes.
      smooth += i32(abs(byte - load<u8>(at + 1)) < 8);
    }
    instructions += i32(parse(byte));
  }
  const percent = (100 * (typical - smooth)) / instructions;
  const cost = min(max(TYPICAL_PERCENT - percent, -MOST_FOR_CODE), MOST_FOR_CODE);
  // A REX.W prefix before one in sixteen of them means 64 bits.
  const lean = min(wide - typical / 16, 8);
  addCost(CODE_32, cost + max(lean, 0));
  addCost(CODE_64, cost + max(-lean, 0));
}

function cheapestKind(): u32 {
  let best: u32 = 0;
  for (let kind: u32 = 1; kind < KINDS; kind++)
    if (load<i32>(kind << 2, COSTS) < load<i32>(best << 2, COSTS)) best = kind;
  return best;
}

/** Gives each page one of the models TEXT, DATA, CODE_32 and CODE_64. */
export function classifyPages(length: u32): void {
  const pages = pageCount(length);
  memory.fill(COSTS, 0, KINDS * 4);
  // Code must pay for its trees, even where it comes first.
  addCost(CODE_32, CHANGE_COST);
  addCost(CODE_64, CHANGE_COST);
  for (let page: u32 = 0; page < pages; page++) {
    const cheapest = cheapestKind();
    const afterChange = load<i32>(cheapest << 2, COSTS) + CHANGE_COST;
    for (let kind: u32 = 0; kind < KINDS; kind++) {
      const cost = load<i32>(kind << 2, COSTS);
      store<u8>(page * KINDS + kind, cost <= afterChange ? kind : cheapest, ORIGINS);
      store<i32>(kind << 2, min(cost, afterChange), COSTS);
    }
    const start = Layout.plain + (page << PAGE_BITS);
    const end = min(start + PAGE_SIZE, Layout.plain + length);
    weighAsText(start, end);
    weighAsCode(start, end - 1);
  }
  for (let page = pages, kind = cheapestKind(); page-- > 0; kind = load<u8>(page * KINDS + kind, ORIGINS))
    setModel(page, page + 1, kind);
}
