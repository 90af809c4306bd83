// Calls name their targets by distance, so two calls of one function look nothing alike. This converts such
// distances to places in the block, and puts the high byte of an address first, as it says most about the rest.

import { ADDRESS, CALL, Parser, parse, startParsing } from './contexts/x86-parser';
import { Layout } from './layout';
import { CODE_64, endOfRun, isCode, modelOf, PAGE_BITS, pageCount } from './models';

/** `base` is what the number at `at` counts from. A 0 stays, as an object file has it for every address. */
function convert(at: usize, base: u32, isDecoding: bool): void {
  if (isDecoding) {
    const place = bswap(load<u32>(at));
    store<u32>(at, place === 0 ? 0 : place === base ? 0 - base : place - base);
  } else {
    const distance = load<u32>(at);
    store<u32>(at, bswap(distance === 0 ? 0 : distance + base === 0 ? base : distance + base));
  }
}

function convertRun(from: u32, to: u32, isDecoding: bool): void {
  for (let place = from; place + 4 <= to; place++) {
    const at = Layout.plain + place;
    const field = Parser.field;
    if (Parser.size === 4 && Parser.left === 4) {
      const isRelative = field === CALL || (field === ADDRESS && Parser.is64);
      if (isRelative) convert(at, place + 4 + Parser.immediate, isDecoding);
      else store<u32>(at, bswap(load<u32>(at)));
    }
    parse(load<u8>(at));
  }
}

/** Converts the addresses in all the block's code, or converts them back. */
export function convertAddresses(length: u32, isDecoding: bool): void {
  const pages = pageCount(length);
  for (let page: u32 = 0, end: u32 = 0; page < pages; page = end) {
    end = endOfRun(page, pages);
    if (!isCode(modelOf(page))) continue;
    startParsing(modelOf(page) === CODE_64);
    convertRun(page << PAGE_BITS, min(end << PAGE_BITS, length), isDecoding);
  }
}
