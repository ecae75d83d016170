/** The answers as tables, for CSV and JSON alike. The columns' names are a stored format. */
import { SIZE_NAMES } from '../../result/report.ts';
import type { Result } from '../../result/result.ts';
import { EXPOSURES, SURFACE_KINDS } from '../../result/surfaces/boundary-faces.ts';
import type { Contact, FeatureInfo, Region, Relation, Surface } from '../../result/types.ts';
import { attributesOf } from './attributes.ts';
import type { WriteOptions } from './output.ts';
import { clashTable, gapTable } from './pair-tables.ts';
import { passageTable } from './passages.ts';
import { type Lookup, prefixed, type Table, tableOf, type TableRow } from './table.ts';

export { type Table, tableOf, type TableRow } from './table.ts';

export function regionTable(
  dimension: 2 | 3,
  regions: [index: number, Region][],
  attributes?: (keys: string[]) => TableRow,
): Table {
  return tableOf(
    ['region', 'features', 'count', SIZE_NAMES[dimension].region],
    regions.map(([index, { features, size }]) => [
      [index, features.join(' + '), features.length, size],
      attributes?.(features),
    ]),
  );
}

export const regionsWithAttributes = (lookup: Lookup, regions: [index: number, Region][]): Table =>
  regionTable(lookup.dimension, regions, (keys) => [...attributesOf(keys.map((key) => lookup.feature(key)))]);

function regions(result: Result, { select }: WriteOptions): Table {
  const all = result.regions();
  const chosen = select === undefined ? [...all.keys()] : result.select(select).regions;
  return regionsWithAttributes(
    result,
    chosen.map((index) => [index, all[index]]),
  );
}

export const contactTable = (dimension: 2 | 3, contacts: Contact[]): Table =>
  tableOf(
    ['a', 'b', SIZE_NAMES[dimension].surface],
    contacts.map(({ features, size }) => [[...features, size]]),
  );

const NOT_EXAMINED = 'It lies outside the rectangle, and was not examined.';

export function featureTable(dimension: 2 | 3, features: FeatureInfo[], surfaces: Omit<Surface, 'key'>[]): Table {
  const names = SIZE_NAMES[dimension];
  const kinds = dimension === 3 ? SURFACE_KINDS : [];
  const ofKinds = [...kinds, ...kinds.flatMap((kind) => EXPOSURES.map((exposure) => `${kind}_${exposure}`))];
  const sized = (name: string) => `${name}_${names.surface}`;
  return tableOf(
    ['key', 'layer', 'type', 'status', names.region, ...EXPOSURES.map(sized), 'issues', ...ofKinds.map(sized)],
    features.map((feature, index) => {
      const { key, layer, type, status, size, issues, outside } = feature;
      const surface = surfaces[index];
      const sizes = EXPOSURES.map((exposure) => surface[exposure]);
      const messages = outside ? NOT_EXAMINED : issues.map(({ message }) => message).join(' ');
      const wholes = kinds.map((kind) => surface[kind]);
      const parts = kinds.flatMap((kind) => EXPOSURES.map((exposure) => surface.byKind?.[kind][exposure]));
      return [[key, layer, type, status, size, ...sizes, messages, ...wholes, ...parts], prefixed(layer, feature)];
    }),
  );
}

export const relationTable = (relations: Relation[]): Table =>
  tableOf(
    ['a', 'relation', 'b'],
    relations.map(({ features: [a, b], kind }) => [[a, kind, b]]),
  );

export const TABLES = {
  regions,
  clashes: clashTable,
  gaps: gapTable,
  contacts: (result: Result, options: WriteOptions): Table => contactTable(result.dimension, result.contacts(options)),
  features: (result: Result, options: WriteOptions): Table =>
    featureTable(result.dimension, result.features(), result.surfaces(options)),
  relations: (result: Result, options: WriteOptions): Table => relationTable(result.relations(options)),
  passages: (result: Result): Table => passageTable(result, result.lineLogs()),
};

export type TableName = keyof typeof TABLES;
