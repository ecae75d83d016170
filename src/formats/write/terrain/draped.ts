/** Draped features as files: their geometry in 3D, their stations as a table, their profiles, and their report. */
import { pointAt, type Vec3 } from '../../../geometry/vector.ts';
import { REPORT_HEAD } from '../../../result/report.ts';
import type { Drape, Draped, DrapedSizes } from '../../../terrain/types.ts';
import { csvFile } from '../csv.ts';
import { closed, geoJsonFile, geometryOf, type Locate, locatorFor } from '../geojson-file.ts';
import { jsonFile } from '../json.ts';
import { oneLine, type OutputFile, textFile } from '../output.ts';
import { tableOf } from '../tables.ts';
import { chooseWriter, type FileWriter } from './choose.ts';
import { profileFile } from './profile.ts';

/** The names are a stored format. */
const SIZES = [
  'coverage',
  'height',
  'heights',
  'length',
  'area',
  'planLength',
  'planArea',
  'lengthOff',
  'areaOff',
  'value',
  'slope',
  'maxSlope',
  'climb',
  'descent',
  'cut',
  'fill',
] as const;

/** A table has a column for each coordinate of these. */
const POINTS = ['lowest', 'highest'] as const;

const sizesOf = (draped: DrapedSizes): object =>
  Object.fromEntries([...SIZES, ...POINTS].map((name) => [name, draped[name]]));

const trianglesOf = ({ triangles }: Draped): Vec3[][] =>
  Array.from({ length: triangles.length / 9 }, (_, i) => [0, 1, 2].map((corner) => pointAt(triangles, 3 * i + corner)));

function shapeOf(draped: Draped, locate: Locate): object | null {
  const parts = [
    ['Polygon', trianglesOf(draped).map((corners) => [closed(corners.map(locate))])],
    ['LineString', draped.lines.map((line) => line.map(({ position }) => locate(position)))],
    ['Point', draped.points.map(locate)],
  ] as const;
  const geometries = parts.filter(([, list]) => list.length > 0).map(([type, list]) => geometryOf(type, list));
  return geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
}

const geoJson: FileWriter<Drape> = async (name, drape) => {
  const locate = await locatorFor(drape);
  const features = drape.draped.map((draped) => {
    const layer = draped.key.slice(0, draped.key.indexOf('/'));
    const attributes = Object.entries(draped.attributes).map(([column, value]) => [`${layer}.${column}`, value]);
    return {
      id: draped.key,
      properties: { ...sizesOf(draped), ...Object.fromEntries(attributes) },
      geometry: shapeOf(draped, locate),
    };
  });
  return geoJsonFile(name, drape, features);
};

function* objLines({ draped }: Drape): Generator<string> {
  yield '# Tetralay drape, Z up\n';
  let count = 0;
  for (const feature of draped) {
    const numbers = new Map<string, number>();
    const numberOf = (position: Vec3) => {
      const text = position.join(' ');
      if (!numbers.has(text)) numbers.set(text, ++count);
      return numbers.get(text);
    };
    const elements = [
      ...trianglesOf(feature).map((corners) => `f ${corners.map(numberOf).join(' ')}\n`),
      ...feature.lines.map((line) => `l ${line.map(({ position }) => numberOf(position)).join(' ')}\n`),
      ...feature.points.map((point) => `p ${numberOf(point)}\n`),
    ];
    yield `o ${oneLine(feature.key)}\n`;
    for (const text of numbers.keys()) yield `v ${text}\n`;
    yield* elements;
  }
}

const stations: FileWriter<Drape> = (name, { draped }) => {
  const rows = draped.flatMap(({ key, lines, points }) => [
    ...lines.flatMap((line, part) =>
      line.map(({ position, distance, length }) => [key, ...position, part + 1, distance, length]),
    ),
    ...points.map((point) => [key, ...point]),
  ]);
  return csvFile(
    name,
    tableOf(
      ['key', 'x', 'y', 'z', 'part', 'distance', 'length'],
      rows.map((row) => [row]),
    ),
  );
};

const WRITERS: Record<string, FileWriter<Drape>> = {
  '.geojson': geoJson,
  '.obj': (name, drape) => textFile(name, objLines(drape)),
  '.csv': stations,
  '.svg': profileFile,
};

export const drapeWriterFor = (name: string): FileWriter<Drape> => chooseWriter(WRITERS, name, 'draped features');

/** What a report says of a TIN. */
export const describeTin = ({ name, points, triangles, error, levels }: Drape['terrain']): object => ({
  layer: name,
  vertices: points.length / 3,
  triangles: triangles.length / 3,
  error,
  levels,
});

/** JSON, or CSV by extension. */
export function drapeReportFile(
  name: string,
  { crs, transformations, terrain, features, draped, warnings }: Drape,
): OutputFile {
  if (/\.csv$/i.test(name)) {
    return csvFile(
      name,
      tableOf(
        ['key', ...SIZES, ...POINTS.flatMap((point) => [...'XYZ'].map((axis) => point + axis))],
        draped.map((one) => [
          [one.key, ...SIZES.map((size) => one[size]), ...POINTS.flatMap((point) => one[point] ?? [])],
        ]),
      ),
    );
  }
  const entries = draped.map((one) => ({ key: one.key, ...sizesOf(one) }));
  return jsonFile(name, {
    ...REPORT_HEAD,
    dimension: 3,
    crs,
    transformations,
    terrain: describeTin(terrain),
    features,
    draped: entries,
    warnings,
  });
}
