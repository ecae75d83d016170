/** The tables of merged tiles. They are made by the makers of one run's tables, a batch of rows at a time. */
import { InputError } from '../../features/input-error.ts';
import { hasNamedChecks } from '../../result/clashes/checks.ts';
import { Excerpt } from '../../result/merge/features.ts';
import { gapListing, inGroups, type Listing } from '../../result/merge/listings.ts';
import { batchesOf, flatMapped, mapped } from '../../result/merge/long-lists.ts';
import type { Merged } from '../../result/merge/merged.ts';
import type { Pair, Surface } from '../../result/types.ts';
import type { WriteOptions } from './output.ts';
import { type Listed, omittedFrom, tableOfClashes, tableOfGaps } from './pair-tables.ts';
import { passageTable } from './passages.ts';
import { changeTable, faceTable, sectionTable, totalTable } from './question-tables.ts';
import type { LongTable, Lookup, Table } from './table.ts';
import { contactTable, featureTable, regionsWithAttributes, relationTable } from './tables.ts';

export function inBatches<Item>(items: Iterable<Item>, tableOf: (batch: Item[]) => Table): LongTable {
  const batches = { [Symbol.iterator]: () => batchesOf(items) };
  return { columns: tableOf([]).columns, rows: flatMapped(batches, (batch) => tableOf(batch).rows) };
}

const withFeatures = <Item extends { features: number[] }>(
  { features }: Merged,
  items: Iterable<Item>,
  tableOf: (lookup: Lookup, batch: Item[]) => Table,
): LongTable => inBatches(items, (batch) => tableOf(features.excerptOf(batch.flatMap((item) => item.features)), batch));

function pairTable<Row extends Pair>(
  merged: Merged,
  lists: { name?: string; listing: Listing<Row> }[],
  tableOf: (lookup: Lookup, options: WriteOptions, rows: Listed<Row>[]) => Table,
): LongTable {
  const { questions, scratch } = merged;
  const ofChecks = lists.map(({ name: check, listing: { rows } }) =>
    mapped(questions.groupBy ? inGroups(rows, questions.groupBy, scratch) : rows, ({ features, row, group }) => ({
      features,
      row: { ...row, check, group },
    })),
  );
  const all = flatMapped(ofChecks, (rows) => rows);
  const table = withFeatures(merged, all, (lookup, batch) =>
    tableOf(
      lookup,
      questions,
      batch.map(({ row }) => row),
    ),
  );
  return { ...table, ...omittedFrom(lists.map(({ listing }) => listing)) };
}

function clashes(merged: Merged): LongTable {
  const lists = hasNamedChecks(merged.questions)
    ? merged.checks.map(({ name, clashes: listing }) => ({ name, listing }))
    : [{ listing: merged.clashes }];
  return pairTable(merged, lists, tableOfClashes);
}

function gaps(merged: Merged): LongTable {
  const lists = hasNamedChecks(merged.questions)
    ? merged.checks.flatMap(({ name, gaps: listing }) => (listing ? { name, listing } : []))
    : [{ listing: gapListing(merged, merged.pairs.gaps, merged.questions) }];
  return pairTable(merged, lists, tableOfGaps);
}

function regions(merged: Merged): LongTable {
  const selected = flatMapped(merged.regions.all, (region) => (region.isSelected ? [region] : []));
  return withFeatures(merged, selected, (lookup, batch) =>
    regionsWithAttributes(
      lookup,
      batch.map(({ index, keys, size }) => [index, { features: keys, size }]),
    ),
  );
}

const features = ({ frame, features: { all } }: Merged): LongTable =>
  inBatches(all, (batch) => {
    const excerpt = new Excerpt(frame, batch);
    const surfaces = batch.map(({ entry }) => ({ ...entry.surface, byKind: entry.surfaceByKind }) as Surface);
    return featureTable(
      frame.dimension,
      batch.map((_, index) => excerpt.infoAt(index)),
      surfaces,
    );
  });

function section(merged: Merged): LongTable {
  const { section: z } = merged.questions;
  if (z === undefined) throw new InputError('A section needs the height at which to cut.');
  return withFeatures(merged, merged.regions.cut, (lookup, batch) =>
    sectionTable(lookup, {
      z,
      regions: batch.map(({ index, keys, cut }) => ({ region: index, features: keys, area: cut })),
    }),
  );
}

export const MERGED_TABLES = {
  regions,
  section,
  clashes,
  gaps,
  features,
  contacts: ({ frame, pairs }: Merged) => inBatches(pairs.contacts, (batch) => contactTable(frame.dimension, batch)),
  relations: ({ pairs }: Merged) => inBatches(pairs.relations, relationTable),
  faces: (merged: Merged) => inBatches(merged.features.faces, faceTable),
  passages: (merged: Merged) =>
    withFeatures(merged, merged.logs, (lookup, batch) =>
      passageTable(
        lookup,
        batch.map(({ log }) => log),
      ),
    ),
  totals: ({ frame, questions, regions: { totals, selectedSize } }: Merged) =>
    inBatches(totals, (batch) => totalTable(frame.dimension, [...new Set(questions.by)], selectedSize, batch)),
  changes: (merged: Merged) =>
    withFeatures(merged, merged.changes ?? [], (lookup, batch) =>
      changeTable(
        lookup,
        batch.map(({ row }) => row),
      ),
    ),
};
