/** Each line's stretches in order, and each lone point, with the solids there: as a table, and as GeoJSON. */
import type { LineLog } from '../../result/passages.ts';
import { attributesOf } from './attributes.ts';
import { type GeoFeature, geoJsonFile, locatorFor } from './geojson-file.ts';
import type { Writer } from './output.ts';
import type { Lookup, Table, TableRow } from './table.ts';

const SIZES = ['part', 'from', 'to', 'length'] as const;
const ENDS = ['start', 'end'].flatMap((end) => ['x', 'y', 'z'].map((axis) => `${end}_${axis}`));

/** A stretch, or a lone point, which has a path of one position and no sizes. */
type LogEntry = { key: string } & Pick<LineLog['stretches'][number], 'features' | 'path'> &
  Partial<Record<(typeof SIZES)[number], number>>;

const entriesOf = (logs: LineLog[]): LogEntry[] =>
  logs.flatMap(({ key, stretches, points }) => [
    ...stretches.map((stretch) => ({ key, ...stretch })),
    ...points.map(({ at, features }) => ({ key, features, path: [at] })),
  ]);

const attributesAt = (result: Lookup, { key, features }: LogEntry): TableRow => [
  ...attributesOf([key, ...features].map((one) => result.feature(one))),
];

export function passageTable(result: Lookup, logs: LineLog[]): Table {
  const columns = ['key', ...SIZES, 'features', 'count', ...ENDS];
  const rows = entriesOf(logs).map((entry): TableRow => {
    const { key, features, path } = entry;
    const ends = [...path[0], ...path[path.length - 1]];
    const values = [key, ...SIZES.map((name) => entry[name]), features.join(' + '), features.length, ...ends];
    return [...values.map((value, at): TableRow[number] => [columns[at], value]), ...attributesAt(result, entry)];
  });
  return { columns, rows };
}

export const writePassagesGeoJson: Writer = async (result, name) => {
  const locate = await locatorFor(result);
  const features = entriesOf(result.lineLogs()).map((entry, at): GeoFeature => {
    const { path, ...properties } = entry;
    const geometry =
      path.length === 1
        ? { type: 'Point', coordinates: locate(path[0]) }
        : { type: 'LineString', coordinates: path.map(locate) };
    return { id: at + 1, properties: { ...properties, ...Object.fromEntries(attributesAt(result, entry)) }, geometry };
  });
  const warnings = features.length === 0 ? [`${name}: the overlay has no lines or points with heights`] : [];
  return { files: [geoJsonFile(name, result, features)], warnings };
};
