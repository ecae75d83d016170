/** The merged clashes or gaps that a filter lists, in the order of its table. `PairRows` makes them, a batch at a time. */
import type { FoundClash } from '../clashes/find.ts';
import { groupOf } from '../clashes/grouping.ts';
import type { FoundGap } from '../gaps/find.ts';
import { PairRows } from '../pair-rows.ts';
import type { Clash, ClashFilter, Gap, GapFilter, GroupBy, Omitted, Pair, PairFilter } from '../types.ts';
import type { MergedFeatures } from './features.ts';
import type { InTile } from './gathering.ts';
import { batchesOf, flatMapped, LongList, type Scratch, Sorter } from './long-lists.ts';
import { type MergedPair, numbersOfPair } from './pairs.ts';

export interface ListedPair<Row> extends InTile {
  /** Their numbers, ascending. */
  features: number[];
  row: Row;
  /** The title of its group. */
  group?: string;
}

export interface Listing<Row> extends Omitted {
  rows: Iterable<ListedPair<Row>>;
  length: number;
  /** How many are not accepted. */
  open: number;
}

export interface ListingSource {
  scratch: Scratch;
  features: MergedFeatures;
}

/** @param isLast whether a row comes after all the others */
function listingOf<Found, Row extends Pair>(
  { scratch, features }: ListingSource,
  pairs: Iterable<MergedPair<Found>>,
  filter: PairFilter,
  tableOf: (rows: PairRows, found: Found[], filter: PairFilter) => Omitted & { rows: Row[] },
  isLast: (row: Row) => boolean = () => false,
): Listing<Row> {
  const lists = [0, 1].map(() => new LongList<ListedPair<Row>>(scratch));
  const aside = { room: 0, assembly: 0, joined: 0 };
  let [hidden, open] = [0, 0];
  for (const batch of batchesOf(pairs)) {
    const excerpt = features.excerptOf(batch.flatMap((pair) => pair.features));
    const { review } = filter;
    const ofBatch = review && {
      ...review,
      marks: batch.flatMap(({ marks = [] }) => marks),
      baseline: review.baseline && { ...review.baseline, pairs: batch.flatMap(({ known = [] }) => known) },
    };
    const found = batch.map((pair) => ({ pair: excerpt.pairOf(pair.features), ...pair.found }) as Found);
    const table = tableOf(new PairRows(excerpt.model), found, { ...filter, review: ofBatch });
    const homes = new Map(batch.map((pair) => [pair.features.join(), pair.tile]));
    for (const row of table.rows) {
      const numbers = numbersOfPair(excerpt, row);
      lists[isLast(row) ? 1 : 0].push({ features: numbers, tile: homes.get(numbers.join()) as number, row });
      if (!row.mark?.accepted) open++;
    }
    hidden += table.hidden;
    for (const reason of ['room', 'assembly', 'joined'] as const) aside[reason] += table.aside?.[reason] ?? 0;
  }
  const length = lists[0].length + lists[1].length;
  return { rows: flatMapped(lists, (list) => list), length, open, hidden, ...(filter.setAside && { aside }) };
}

/** @param isCheck whether slivers come after all others, as a check has them */
export function clashListing(
  source: ListingSource,
  pairs: Iterable<MergedPair<FoundClash>>,
  filter: ClashFilter,
  isCheck = false,
): Listing<Clash> {
  const tableOf = (rows: PairRows, found: FoundClash[], own: PairFilter) => {
    const { clashes, ...omitted } = rows.clashes(found, own);
    return { rows: clashes, ...omitted };
  };
  return listingOf(source, pairs, filter, tableOf, ({ kind }) => isCheck && kind === 'sliver');
}

export function gapListing(
  source: ListingSource,
  pairs: Iterable<MergedPair<FoundGap>>,
  filter: GapFilter,
): Listing<Gap> {
  const { clearance = 0 } = filter;
  // The tiles have measured up to the widest clearance of any check.
  const near = flatMapped(pairs, (pair) => (pair.found.distance <= clearance * (1 + 1e-12) ? [pair] : []));
  return listingOf(source, near, filter, (rows, found: FoundGap[], own) => {
    const { gaps, ...omitted } = rows.gaps(found, own);
    return { rows: gaps, ...omitted };
  });
}

/** Each item with how many have its name, and the first of those. The items must be in the order of their names. */
function* withCounts<Item extends { name: string | number }>(items: Iterable<Item>, scratch: Scratch) {
  const heads = new LongList<{ first: Item; count: number }>(scratch);
  let head: { first: Item; count: number } | undefined;
  for (const item of items) {
    if (head?.first.name !== item.name) {
      if (head) heads.push(head);
      head = { first: item, count: 0 };
    }
    head.count++;
  }
  if (head) heads.push(head);
  const rest = items[Symbol.iterator]();
  for (const { first, count } of heads)
    for (let left = count; left > 0; left--) yield { item: rest.next().value as Item, first, count };
}

/** For each row in turn, in how many rows each of its two features is. */
function usesIn(rows: Iterable<ListedPair<Pair>>, scratch: Scratch): Iterator<number[]> {
  const byFeature = new Sorter<{ name: string; at: number; side: number }>(scratch);
  let at = 0;
  for (const { row } of rows) {
    row.features.forEach((name, side) => byFeature.add([name], { name, at, side }));
    at++;
  }
  const byRow = new Sorter<number>(scratch);
  for (const { item, count } of withCounts(byFeature, scratch)) byRow.add([item.at, item.side], count);
  return batchesOf(byRow, 2);
}

/** The rows in the order of `groupPairs`, each with the title of its group. */
export function inGroups<Row extends Pair>(
  rows: Iterable<ListedPair<Row>>,
  by: GroupBy,
  scratch: Scratch,
): Iterable<ListedPair<Row>> {
  const uses = by === 'element' ? usesIn(rows, scratch) : undefined;
  const byGroup = new Sorter<{ name: string; title: string; at: number; pair: ListedPair<Row> }>(scratch);
  let at = 0;
  for (const pair of rows) {
    const [name, title] = groupOf(pair.row, by, uses?.next().value ?? []);
    byGroup.add([name], { name, title, at: at++, pair });
  }
  const inOrder = new Sorter<ListedPair<Row>>(scratch);
  for (const { item, first, count } of withCounts(byGroup, scratch))
    inOrder.add([-count, first.at], { ...item.pair, group: first.title });
  return inOrder;
}
