// Adaptive Huffman coding (FGK), the `adaptive` method of .huf. Both sides keep the same code tree (tree.ts) and update
// it after each byte (update.ts), so no table is sent. A call codes a block between the buffers PLAIN and PACKED, and
// carries on with the tree in TREE.

export { GUARD_SIZE } from '../shared/guard';
export { decodeBlock } from './decode';
export { encodeBlock } from './encode';
export { PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
// The fields are exported so that tests can look at the tree.
export { CONTENTS, LEAF, ROOT, resetTree, TREE, TREE_SIZE, WEIGHTS } from './tree';
export { learnBlock } from './update';
