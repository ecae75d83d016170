/** Totals, sections, changes and faces as tables, for every format alike. The columns' names are a stored format. */
import { InputError } from '../../features/input-error.ts';
import { SIZE_NAMES } from '../../result/report.ts';
import type { Result } from '../../result/result.ts';
import type { Change, Section, SectionRegion, SurfaceFace, Total } from '../../result/types.ts';
import { attributesOf } from './attributes.ts';
import { csvFile } from './csv.ts';
import { jsonTableFile } from './json.ts';
import type { WriteOptions, Writer } from './output.ts';
import { type Lookup, type Table, tableOf, type TableRow } from './table.ts';

const attributesIn = (result: Lookup, keys: string[]): TableRow => [
  ...attributesOf(keys.map((key) => result.feature(key))),
];

/** @param whole the sum of all rows */
export const totalTable = (dimension: 2 | 3, by: string[], whole: number, rows: Omit<Total, 'regions'>[]): Table =>
  tableOf(
    [...by, SIZE_NAMES[dimension].region, 'share', 'mixed'],
    rows.map(({ by: values, size, mixed }) => [[...Object.values(values), size, size / whole, mixed?.join(' + ')]]),
  );

function totals(result: Result, { by = [], select }: WriteOptions): Table {
  if (by.length === 0) throw new InputError('A table of totals needs an attribute to sum by.');
  const { by: names, size, rows } = result.totals({ by, select });
  return totalTable(result.dimension, names, size, rows);
}

export function sectionAsked(result: Result, { section, select }: WriteOptions): Section {
  if (section === undefined) throw new InputError('A section needs the height at which to cut.');
  return result.section(section, { select });
}

export const sectionTable = (
  result: Lookup,
  { z, regions }: { z: number; regions: Omit<SectionRegion, 'polygons'>[] },
): Table =>
  tableOf(
    ['region', 'features', 'count', 'z', 'area'],
    regions.map(({ region, features, area }) => [
      [region, features.join(' + '), features.length, z, area],
      attributesIn(result, features),
    ]),
  );

export function changeTable(lookup: Lookup, rows: Omit<Change, 'regions'>[]): Table {
  const size = SIZE_NAMES[lookup.dimension].region;
  return tableOf(
    ['change', 'before', 'after', `${size}_before`, `${size}_after`, 'gained', 'lost', 'depth', 'partial'],
    rows.map(({ kind, before, after, gained, lost, kept, depth, partial }) => [
      [kind, before.join(' + '), after.join(' + '), kept + lost, kept + gained, gained, lost, depth, partial],
      attributesIn(lookup, [...before, ...after]),
    ]),
  );
}

function changes(result: Result, { compare }: WriteOptions): Table {
  if (!compare) throw new InputError('A table of changes needs the two layers to compare.');
  return changeTable(result, result.changes(compare).rows);
}

export const faceTable = (faces: SurfaceFace[]): Table =>
  tableOf(
    [
      'key',
      'face',
      'kind',
      'surface',
      'area',
      'free_area',
      'shared_area',
      'buried_area',
      'slope',
      'direction',
      ...'xyz',
    ],
    faces.map(({ feature, face, kind, surface, area, free, shared, buried, slope, direction, centre }) => [
      [feature, face, kind, surface, area, free, shared, buried, slope, direction, ...centre],
    ]),
  );

export const QUESTION_TABLES = {
  totals,
  changes,
  section: (result: Result, options: WriteOptions): Table => sectionTable(result, sectionAsked(result, options)),
  faces: (result: Result, { tolerance }: WriteOptions): Table => faceTable(result.faces({ tolerance })),
};

export const questionWriter =
  (which: keyof typeof QUESTION_TABLES, format: 'CSV' | 'JSON'): Writer =>
  (result, name, options) => {
    const table = QUESTION_TABLES[which](result, options);
    return { files: [format === 'CSV' ? csvFile(name, table) : jsonTableFile(name, which, table)], warnings: [] };
  };
