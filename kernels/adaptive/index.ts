// The `adaptive` method of .huf: a block at a time, between the buffers PLAIN and PACKED. Each call
// carries on with the tree in TREE.

export { decodeBlock } from './decode';
export { encodeBlock } from './encode';
export { GUARD_SIZE, PACKED, PACKED_SIZE, PLAIN, PLAIN_SIZE } from './layout';
// The fields are exported so that tests can look at the tree.
export { CONTENTS, LEAF, ROOT, resetTree, TREE, TREE_SIZE, WEIGHTS } from './tree';
export { learnBlock } from './update';
