/** Clashes or gaps in groups, and counted type against type. Nothing here needs a result, so a page can use it. */
import { typeText } from '../../features/display.ts';
import type { Clash, Gap, GroupBy, Pair } from './types.ts';

export interface PairGroup<Row extends Pair> {
  /** Unique among the groups. By element, it is the feature's key. */
  key: string;
  title: string;
  pairs: Row[];
}

export interface TypeMatrix {
  rows: string[];
  columns: string[];
  /** By row, then by column. Each pair is counted in one cell. */
  counts: number[][];
}

/** The name of one of the pair's features, or else its key. */
export const titleOf = ({ features, labels }: Pick<Pair, 'features' | 'labels'>, side: number): string =>
  labels[side].name ?? features[side];

/** In plain words. A feature without a type goes by its layer. */
export const typesOf = ({ features, labels }: Pick<Pair, 'features' | 'labels'>): string[] =>
  labels.map(({ type }, side) => typeText(type) ?? features[side].split('/')[0]);

function tally(texts: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** Two figures. The last digits of a sum must not decide which way a size such as 12.5 goes. */
const roughly = (size?: number) => size && Number(size.toPrecision(11)).toPrecision(2);

/**
 * The same for pairs that tell of one detail, such as each of a roof's rafters in its covering. They agree in layers,
 * types and kind, in names but for digits, and in size to two figures.
 */
function likenessOf({ features, labels, aside, kind, size, distance }: Pair & Partial<Clash & Gap>): string {
  const sides = labels.map(({ name, type }, side) =>
    name === undefined ? features[side] : [features[side].split('/')[0], type, name.replace(/\d+/g, '')].join('/'),
  );
  return JSON.stringify([sides.sort(), kind, roughly(size), roughly(distance), aside]);
}

/**
 * By element, a pair goes with the feature that is in more pairs, so a duct through ten beams is one group. By storey it
 * goes with its first feature, or the second if only that has one.
 *
 * @param uses in how many pairs each of its two features is
 */
export function groupOf(pair: Pair, by: GroupBy, uses: number[]): [key: string, title: string] {
  if (by === 'element') {
    const side = uses[1] > uses[0] ? 1 : 0;
    return [pair.features[side], titleOf(pair, side)];
  }
  if (by === 'alike') return [likenessOf(pair), `${titleOf(pair, 0)} × ${titleOf(pair, 1)}`];
  const storey = pair.labels[0].storey ?? pair.labels[1].storey ?? 'No storey';
  const title = by === 'type' ? typesOf(pair).sort().join(' × ') : storey;
  return [title, title];
}

/** Largest first, and each pair in one group. */
export function groupPairs<Row extends Pair>(pairs: Row[], by: GroupBy): PairGroup<Row>[] {
  const uses = tally(by === 'element' ? pairs.flatMap(({ features }) => features) : []);
  const usesOf = ({ features }: Row) => features.map((key) => uses.get(key) ?? 0);
  const groups = new Map<string, PairGroup<Row>>();
  for (const pair of pairs) {
    const [key, title] = groupOf(pair, by, usesOf(pair));
    if (!groups.get(key)?.pairs.push(pair)) groups.set(key, { key, title, pairs: [pair] });
  }
  return [...groups.values()].sort((a, b) => b.pairs.length - a.pairs.length);
}

/** The rows in sets that are alike and have the same notes, in the order of their first rows. */
export function setsOfAlike<Row extends Clash | Gap>(rows: Row[]): Row[][] {
  const sets = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify([likenessOf(row), row.history, row.mark]);
    if (!sets.get(key)?.push(row)) sets.set(key, [row]);
  }
  return [...sets.values()];
}

/**
 * The first features' types are the rows, and the commonest come first. Where two types occur in both orders, as they
 * do without sides, all such pairs go in the row of the commoner.
 */
export function typeMatrix(pairs: Pair[]): TypeMatrix {
  const given = pairs.map(typesOf);
  const commonestFirst = (types: string[]) => [...tally(types)].sort((a, b) => b[1] - a[1]).map(([type]) => type);
  const ranks = commonestFirst(given.flat());
  const orders = new Set(given.map((types) => JSON.stringify(types)));
  const cells = given.map(([a, b]) =>
    orders.has(JSON.stringify([b, a])) && ranks.indexOf(b) < ranks.indexOf(a) ? [b, a] : [a, b],
  );
  const [rows, columns] = [0, 1].map((side) => commonestFirst(cells.map((types) => types[side])));
  const counts = rows.map(() => columns.map(() => 0));
  for (const [row, column] of cells) counts[rows.indexOf(row)][columns.indexOf(column)]++;
  return { rows, columns, counts };
}
