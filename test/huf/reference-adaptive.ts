// A slow, plain decoder of the `adaptive` method that follows docs/formats/huf.md.
import assert from 'node:assert';

/** Nodes are `{ weight, parent, byte? }`. A parent's children are found by searching the list. */
export class ReferenceTree {
  zero = { weight: 0 };
  list = [this.zero];

  leafOf(byte) {
    return this.list.find((node) => node.byte === byte);
  }

  update(byte) {
    const { list, zero } = this;
    let node = this.leafOf(byte);
    if (!node) {
      const parent = { weight: 0, parent: zero.parent };
      node = { weight: 0, parent, byte };
      zero.parent = parent;
      list.splice(-1, 0, parent, node);
    }
    for (; node; node = node.parent) {
      const leader = list.find((other) => other.weight === node.weight);
      if (leader !== node.parent) {
        const [from, to] = [list.indexOf(node), list.indexOf(leader)];
        [list[from], list[to]] = [leader, node];
        [node.parent, leader.parent] = [leader.parent, node.parent];
      }
      node.weight++;
    }
    if (list[0].weight === 32768) this.rescale();
  }

  rescale() {
    const leaves = this.list.filter((node) => node === this.zero || 'byte' in node).reverse();
    for (const leaf of leaves) leaf.weight = Math.ceil(leaf.weight / 2);
    const inner = [];
    const list = [];
    while (leaves.length + inner.length > 0) {
      const isInner = inner.length > 0 && (leaves.length === 0 || inner[0].weight <= leaves[0].weight);
      list.unshift((isInner ? inner : leaves).shift());
      if (list.length % 2 === 1) continue;
      const parent = { weight: list[0].weight + list[1].weight };
      list[0].parent = list[1].parent = parent;
      inner.push(parent);
    }
    this.list = list;
  }

  read(reader) {
    let node = this.list[0];
    while (node !== this.zero && !('byte' in node)) {
      node = this.list[this.list.findIndex((child) => child.parent === node) + reader.nextBit()];
    }
    if (node !== this.zero) return node.byte;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte = 2 * byte + reader.nextBit();
    assert(!this.leafOf(byte));
    return byte;
  }

  decode(reader, length) {
    const content = new Uint8Array(length);
    for (let at = 0; at < length; at++) {
      content[at] = this.read(reader);
      this.update(content[at]);
    }
    reader.endBits();
    assert(reader.done);
    return content;
  }
}
