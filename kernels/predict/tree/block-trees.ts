// The trees of a block: one, or eight if it has machine code.

import { parse, startParsing, treeOfField } from '../contexts/x86-parser';
import { Layout } from '../layout';
import { CODE_64, isCode, MIXED, modelOf, PAGE_BITS } from '../models';
import { selectTree, TREE_COUNT } from './byte-tree';
import { codeTree } from './code-tree';
import { countByte, planTree, resetCounts } from './plan-tree';

/** Counts each byte for the tree that will code it. */
export function countBytes(length: u32): void {
  resetCounts();
  for (let place: u32 = 0, previous = MIXED; place < length; place++) {
    const model = modelOf(place >> PAGE_BITS);
    const byte = load<u8>(Layout.plain + place);
    if (model !== previous) startParsing(model === CODE_64);
    previous = model;
    countByte(isCode(model) ? treeOfField() : 0, byte);
    if (isCode(model)) parse(byte);
  }
}

/** Plans and sends them, or receives them. Says whether all are valid. */
export function codeTrees(isDecoding: bool, pages: u32): bool {
  let count: u32 = 1;
  for (let page: u32 = 0; page < pages; page++) if (isCode(modelOf(page))) count = TREE_COUNT;
  for (let tree: u32 = 0; tree < count; tree++) {
    selectTree(tree);
    if (!isDecoding) planTree(tree);
    if (!codeTree(isDecoding)) return false;
  }
  return true;
}
