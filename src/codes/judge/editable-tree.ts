/** A node of a code's tree that can be cut and rearranged. Nothing here recurses, so depth is no limit. */
export class TreeNode<S> {
  parent: TreeNode<S> | undefined;
  readonly children: (TreeNode<S> | undefined)[] = [undefined, undefined];
  leaf: { symbol: S; weight: number } | undefined;

  /** The bit that leads here from the parent. */
  get side(): number {
    return this.parent?.children[1] === this ? 1 : 0;
  }

  get sibling(): TreeNode<S> | undefined {
    return this.parent?.children[1 - this.side];
  }

  get onlyChild(): TreeNode<S> | undefined {
    const [left, right] = this.children;
    return left && right ? undefined : (left ?? right);
  }

  get path(): string {
    const bits: number[] = [];
    for (let node: TreeNode<S> = this; node.parent; node = node.parent) bits.push(node.side);
    return bits.reverse().join('');
  }

  /** The node at `path` below this one, made if need be. */
  descend(path: string): TreeNode<S> {
    let node: TreeNode<S> = this;
    for (const bit of path) node = node.children[Number(bit)] ?? node.#adopt(Number(bit), new TreeNode());
    return node;
  }

  /** This node and all below it, parents first, left to right. A node may be contracted on its turn. */
  *nodes(): Iterable<TreeNode<S>> {
    for (const stack: TreeNode<S>[] = [this]; stack.length > 0; ) {
      const node = stack.pop() as TreeNode<S>;
      yield node;
      for (const child of node.children.toReversed()) if (child) stack.push(child);
    }
  }

  leaves(): { symbol: S; weight: number }[] {
    return [...this.nodes()].flatMap((node) => node.leaf ?? []);
  }

  /** Cuts off this leaf, and the ancestors that it leaves childless. */
  drop(): void {
    let node: TreeNode<S> = this;
    while (node.parent?.parent && !node.sibling) node = node.parent;
    if (node.parent) node.parent.children[node.side] = undefined;
  }

  /** Takes the place of its only child, which lifts all below by a level. */
  contract(child: TreeNode<S>): void {
    this.leaf = child.leaf;
    child.children.forEach((grandchild, side) => {
      this.children[side] = grandchild && this.#adopt(side, grandchild);
    });
  }

  /** Neither node may be the root, or lie below the other. */
  swapWith(other: TreeNode<S>): void {
    const [parent, side] = [this.parent as TreeNode<S>, this.side];
    (other.parent as TreeNode<S>).#adopt(other.side, this);
    parent.#adopt(side, other);
  }

  #adopt(side: number, child: TreeNode<S>): TreeNode<S> {
    this.children[side] = child;
    child.parent = this;
    return child;
  }
}
