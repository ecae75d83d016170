/**
 * What rows are sorted by, in place of their size. Equal sizes that were summed in different orders, as in one run and in
 * tiles, differ in their last digits, and those must not decide the order.
 *
 * It is the size to eleven digits. The factor keeps round sizes away from the points at which the rounding turns.
 */
export const rankOf = (size: number): number => Number((size * Math.SQRT2).toPrecision(11));

/** Sorts in place. Items of one rank keep their order. */
export function largestFirst<Item>(items: Item[], sizeOf: (item: Item) => number): Item[] {
  const ranked = items.map((item) => ({ item, rank: rankOf(sizeOf(item)) })).sort((a, b) => b.rank - a.rank);
  ranked.forEach(({ item }, at) => (items[at] = item));
  return items;
}

/** By the first number in which the two differ. */
export function comesFirst(own: number[], other: number[]): boolean {
  const at = own.findIndex((value, i) => value !== other[i]);
  return at >= 0 && own[at] < other[at];
}
