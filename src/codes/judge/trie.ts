import { digitAt } from '../prefix/digits.ts';

/** Judging a code that is not prefix-free can take time quadratic in its size. This is about a second. */
const MAX_STEPS = 2 ** 27;

const NONE: readonly number[] = [];

/** A tree of words in which, unlike a code's tree, a word may end at an inner node. The root is 0. */
export class Trie {
  readonly #arity: number;
  /** Node n has its children from arity × n on, or 0 for none. */
  readonly #children: number[];
  readonly #ends: (number[] | undefined)[] = [undefined];
  #stepsLeft = MAX_STEPS;

  constructor(words: readonly string[], arity: number) {
    const childless = new Array<number>(arity).fill(0);
    this.#arity = arity;
    this.#children = [...childless];
    words.forEach((word, index) => {
      let node = 0;
      for (let at = 0; at < word.length; at++) {
        const branch = arity * node + digitAt(word, at);
        if (this.#children[branch] === 0) {
          this.#children[branch] = this.#ends.push(undefined) - 1;
          this.#children.push(...childless);
        }
        node = this.#children[branch];
      }
      const ends = this.#ends[node];
      if (ends) ends.push(index);
      else this.#ends[node] = [index];
    });
  }

  /**
   * Follows `bits` from `start`, and calls `visit` with the words, by index, that end at each place.
   * Returns the node where the bits ran out, or 0 if they left the tree first.
   */
  walk(bits: string, start: number, visit: (words: readonly number[], end: number) => void): number {
    let node = 0;
    for (let at = start; at < bits.length; at++) {
      if (--this.#stepsLeft < 0)
        throw new RangeError(`the code is too large to judge: it takes over ${MAX_STEPS} steps`);
      node = this.#children[this.#arity * node + digitAt(bits, at)];
      if (node === 0) break;
      const words = this.#ends[node];
      if (words) visit(words, at + 1);
    }
    return node;
  }

  /** The words that end below `top`. */
  *below(top: number): Iterable<number> {
    for (const stack = [top]; stack.length > 0; ) {
      const node = stack.pop() as number;
      if (node !== top) yield* this.#ends[node] ?? NONE;
      for (let branch = this.#arity * (node + 1) - 1; branch >= this.#arity * node; branch--)
        if (this.#children[branch]) stack.push(this.#children[branch]);
    }
  }
}
