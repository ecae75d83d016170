/** What a summary says of a list, from one pass over it. The list may be too long to hold. */
export const MOST_ROWS = 10;

export interface Tally<Item> {
  count: number;
  sum: number;
  /** The first few by size. Those of one size keep their order. */
  largest: Item[];
}

/** @param sizeOf nothing for an item that does not count */
export function tallyOf<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number | undefined): Tally<Item> {
  const largest: { item: Item; size: number }[] = [];
  let [count, sum] = [0, 0];
  for (const item of items) {
    const size = sizeOf(item);
    if (size === undefined) continue;
    count++;
    sum += size;
    largest.splice(largest.findLastIndex((one) => one.size >= size) + 1, 0, { item, size });
    if (largest.length > MOST_ROWS) largest.pop();
  }
  return { count, sum, largest: largest.map(({ item }) => item) };
}

/** How many of the items have each name. */
export function countsOf<Item>(
  items: Iterable<Item>,
  nameOf: (item: Item) => string,
): Record<string, number | undefined> {
  const counts: Record<string, number> = {};
  for (const item of items) counts[nameOf(item)] = (counts[nameOf(item)] ?? 0) + 1;
  return counts;
}
