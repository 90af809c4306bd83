// Halves the counts, which bounds both them and the tree's depth, and lets old statistics fade.
import { contentOf, LEAF, leafOf, MAX_LEAVES, place, ROOT, STEP, setWeight, UNSEEN, weightOf } from './tree';

/** The leaves, lightest first, each as `weight << 16 | content`. One heavier than any node ends them. */
const QUEUE = memory.data((MAX_LEAVES + 1) * 4, 4);

function queueHalvedLeaves(last: u32): void {
  let end = QUEUE;
  for (let node = last; node >= ROOT; node -= STEP) {
    if (contentOf(node) < LEAF) continue;
    // Rounding up keeps the order, and leaves the zero node the only one of no weight.
    store<u32>(end, (((weightOf(node) + 1) >> 1) << 16) | contentOf(node));
    end += 4;
  }
  store<u32>(end, u32.MAX_VALUE);
}

/** Huffman's construction, filling the list from its end. Pairs that await a parent are its second queue. */
export function rescale(): void {
  const last = leafOf(UNSEEN);
  queueHalvedLeaves(last);
  let nextLeaf = QUEUE;
  let nextPair = last - STEP;
  for (let node = last; node >= ROOT; node -= STEP) {
    const leaf = load<u32>(nextLeaf);
    const pairWeight = weightOf(nextPair) + weightOf(nextPair + STEP);
    // A tie goes to the pair: `climb` needs the zero node's parent right before its children.
    if (nextPair > node && pairWeight <= leaf >> 16) {
      setWeight(node, pairWeight);
      place(node, nextPair);
      nextPair -= 2 * STEP;
    } else {
      setWeight(node, leaf >> 16);
      place(node, leaf & 0xffff);
      nextLeaf += 4;
    }
  }
}
