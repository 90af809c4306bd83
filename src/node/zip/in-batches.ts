/** The most entries in one batch. */
const MAX_BATCH_COUNT = 256;

/** Cuts `items` into runs of about `size` bytes. A run also ends where an item may not follow the one before. */
export function* inBatches<Item>(
  items: Item[],
  size: number,
  sizeOf: (item: Item) => number,
  mayFollow: (item: Item, last: Item) => boolean,
): Iterable<Item[]> {
  let [batch, total]: [Item[], number] = [[], 0];
  for (const item of items) {
    const last = batch.at(-1);
    if (last && (!mayFollow(item, last) || total >= size || batch.length === MAX_BATCH_COUNT)) {
      yield batch;
      [batch, total] = [[], 0];
    }
    batch.push(item);
    total += sizeOf(item);
  }
  if (batch.length > 0) yield batch;
}
