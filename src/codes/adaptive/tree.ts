// The tree of Faller, Gallager and Knuth over any symbols, made to be looked at after every update.

/** A node of an adaptive Huffman tree. The zero node stands for all symbols not yet seen. */
export interface AdaptiveNode<S = unknown> {
  /** Stays with the node when a swap moves it. The zero node's is 0. */
  readonly id: number;
  /** How often the symbols below it have occurred. */
  readonly weight: number;
  /** Only on a leaf other than the zero node. */
  readonly symbol?: S;
  /** Only on an inner node: the places that a 0 and a 1 lead to. */
  readonly children?: readonly [number, number];
}

/**
 * Nodes are listed from the root to the zero node. Weights never rise along the list, and siblings are
 * neighbours. A node is replaced rather than changed, so copies of the list can share the rest.
 */
export class AdaptiveTree<S> {
  readonly nodes: AdaptiveNode<S>[] = [{ id: 0, weight: 0 }];
  readonly #parents: number[] = [];
  readonly #leaves = new Map<S, number>();

  has(symbol: S): boolean {
    return this.#leaves.has(symbol);
  }

  /** The path to the symbol's leaf, or to the zero node if it has none. */
  codeword(symbol: S): string {
    let bits = '';
    for (let at = this.#leaves.get(symbol) ?? this.nodes.length - 1; at > 0; at = this.#parents[at]) {
      bits = (at % 2 === 1 ? '0' : '1') + bits;
    }
    return bits;
  }

  /** Counts one more of `symbol`. Returns the pairs of places that swapped, in order. */
  update(symbol: S): [number, number][] {
    const { nodes } = this;
    const swaps: [number, number][] = [];
    for (let at = this.#leaves.get(symbol) ?? this.#addLeaf(symbol); ; at = this.#parents[at]) {
      const node = nodes[at];
      // Only the first node of a weight can gain without upsetting the order.
      const leader = nodes.findIndex((other) => other.weight === node.weight);
      if (leader !== at && leader !== this.#parents[at]) {
        swaps.push([at, leader]);
        this.#place(at, nodes[leader]);
        at = leader;
      }
      this.#place(at, { ...node, weight: node.weight + 1 });
      if (at === 0) return swaps;
    }
  }

  #addLeaf(symbol: S): number {
    const leaf = this.nodes.length;
    const zero = this.nodes[leaf - 1];
    this.#place(leaf - 1, { id: leaf, weight: 0, children: [leaf, leaf + 1] });
    this.#place(leaf, { id: leaf + 1, weight: 0, symbol });
    this.#place(leaf + 1, zero);
    return leaf;
  }

  #place(at: number, node: AdaptiveNode<S>): void {
    this.nodes[at] = node;
    if (node.symbol !== undefined) this.#leaves.set(node.symbol, at);
    for (const child of node.children ?? []) this.#parents[child] = at;
  }
}
