/** Closer seek points would save less than one read. */
const FIRST_SPACING = 1 << 14;
const MOST_SEEK_POINTS = 1 << 17;

/** The last of `count` ascending offsets that is at most `offset`. The first must be 0. */
export function findLastUpTo(offset: number, count: number, offsetAt: (index: number) => number): number {
  let [least, most] = [0, count - 1];
  while (least < most) {
    const middle = Math.ceil((least + most) / 2);
    if (offsetAt(middle) <= offset) least = middle;
    else most = middle - 1;
  }
  return least;
}

/** Places already walked past, where decoding can begin. Memory is bounded: they thin out in a huge file. */
export class SeekPoints<Place extends { offset: number }> {
  #places: Place[];
  #spacing: number;
  readonly #most: number;

  constructor(first: Place, spacing = FIRST_SPACING, most = MOST_SEEK_POINTS) {
    this.#spacing = spacing;
    this.#most = most;
    this.#places = [first];
  }

  add(place: Place): void {
    if (place.offset < this.#places[this.#places.length - 1].offset + this.#spacing) return;
    if (this.#places.push(place) < this.#most) return;
    this.#places = this.#places.filter((_, index) => index % 2 === 0);
    this.#spacing = Math.max(2 * this.#spacing, place.offset / this.#places.length);
  }

  /** The nearest one at or before `offset` of the content. */
  before(offset: number): Place {
    const places = this.#places;
    return places[findLastUpTo(offset, places.length, (index) => places[index].offset)];
  }
}
