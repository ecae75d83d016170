/**
 * Clashes and gaps as tables. With named checks, a pair has a row for each check that finds it.
 * Invariant: without named checks, nothing is set aside unless the options say so; a column gives the reason instead.
 */
import { hasNamedChecks } from '../../result/clashes/checks.ts';
import { groupPairs } from '../../result/clashes/grouping.ts';
import { SIZE_NAMES } from '../../result/report.ts';
import type { Result } from '../../result/result.ts';
import type { Clash, Gap, Omitted, Pair } from '../../result/types.ts';
import type { WriteOptions } from './output.ts';
import { type Lookup, prefixed, type Table, tableOf } from './table.ts';

type Column<Row> = [name: string, valueOf: (row: Row) => unknown];
export type Listed<Row> = Row & { check?: string; group?: string };

const ofBoth = <Row extends Pair>(name: (side: string) => string, valueOf: (row: Row, side: number) => unknown) =>
  ['a', 'b'].map((letter, side): Column<Row> => [name(letter), (row) => valueOf(row, side)]);

const KEYS = ofBoth(String, ({ features }, side) => features[side]);

const labelled = (field: 'name' | 'type' | 'storey') =>
  ofBoth(
    (side) => `${side}_${field}`,
    ({ labels }, side) => labels[side][field],
  );

const coordinates = <Row>({ dimension }: Lookup, name: string, pointOf: (row: Row) => number[]) =>
  ['x', 'y', 'z'].slice(0, dimension).map((axis, i): Column<Row> => [`${name}_${axis}`, (row) => pointOf(row)[i]]);

/** The columns that both tables end in. Those that have nothing to say are left out. */
function notesFor(options: WriteOptions): Column<Listed<Pair>>[] {
  const columns = [...labelled('name'), ...labelled('storey')] as Column<Listed<Pair>>[];
  columns.push(['aside', ({ aside }) => aside]);
  if (hasNamedChecks(options)) columns.push(['check', ({ check }) => check]);
  if (options.groupBy) columns.push(['group', ({ group }) => group]);
  if (options.review)
    columns.push(['accepted', ({ mark }) => !!mark?.accepted], ['remark', ({ mark }) => mark?.remark]);
  if (options.review?.baseline) columns.push(['history', ({ history }) => history]);
  return columns;
}

function pairTable<Row extends Pair>(lookup: Lookup, options: WriteOptions, own: Column<Row>[], rows: Listed<Row>[]) {
  const columns: Column<Listed<Row>>[] = [...own, ...notesFor(options)];
  const attributesOf = ({ features: [a, b] }: Row) => [
    ...prefixed('a', lookup.feature(a)),
    ...prefixed('b', lookup.feature(b)),
  ];
  return tableOf(
    columns.map(([name]) => name),
    rows.map((row) => [columns.map(([, valueOf]) => valueOf(row)), attributesOf(row)]),
  );
}

export function tableOfClashes(lookup: Lookup, options: WriteOptions, rows: Listed<Clash>[]): Table {
  const columns: Column<Clash>[] = [
    ...KEYS,
    [SIZE_NAMES[lookup.dimension].region, ({ size }) => size],
    ...ofBoth<Clash>(
      (side) => `share_of_${side}`,
      ({ shares }, side) => shares[side],
    ),
    ['thickness', ({ thickness }) => thickness],
    ...labelled('type'),
    ...coordinates<Clash>(lookup, 'min', ({ box }) => box.min),
    ...coordinates<Clash>(lookup, 'max', ({ box }) => box.max),
    ['kind', ({ kind }) => kind],
    ['depth', ({ depth }) => depth],
  ];
  return pairTable(lookup, options, columns, rows);
}

export function tableOfGaps(lookup: Lookup, options: WriteOptions, rows: Listed<Gap>[]): Table {
  const columns: Column<Gap>[] = [
    ...KEYS,
    ['distance', ({ distance }) => distance],
    ...labelled('type'),
    ...coordinates<Gap>(lookup, 'from', ({ from }) => from),
    ...coordinates<Gap>(lookup, 'to', ({ to }) => to),
  ];
  return pairTable(lookup, options, columns, rows);
}

/** What the lists of a table leave out, together. */
export function omittedFrom(lists: Omitted[]): Pick<Table, 'hidden' | 'aside'> {
  const aside = lists.flatMap((list) => Object.values<number>(list.aside ?? {})).reduce((sum, count) => sum + count, 0);
  return { hidden: lists.reduce((sum, { hidden }) => sum + hidden, aside), aside };
}

function listed<Row extends Pair>(rows: Row[], check: string | undefined, { groupBy }: WriteOptions): Listed<Row>[] {
  const groups = groupBy ? groupPairs(rows, groupBy) : [{ title: undefined, pairs: rows }];
  return groups.flatMap(({ title, pairs }) => pairs.map((row) => ({ ...row, check, group: title })));
}

export function clashTable(result: Result, options: WriteOptions): Table {
  const found = hasNamedChecks(options)
    ? result.checks(options)
    : [{ name: undefined, clashes: result.clashes(options) }];
  const rows = found.flatMap(({ name, clashes }) => listed(clashes.clashes, name, options));
  return { ...tableOfClashes(result, options, rows), ...omittedFrom(found.map(({ clashes }) => clashes)) };
}

export function gapTable(result: Result, options: WriteOptions): Table {
  const found = hasNamedChecks(options) ? result.checks(options) : [{ name: undefined, gaps: result.gaps(options) }];
  const rows = found.flatMap(({ name, gaps }) => listed(gaps?.gaps ?? [], name, options));
  return { ...tableOfGaps(result, options, rows), ...omittedFrom(found.flatMap(({ gaps }) => gaps ?? [])) };
}
