/** GeoJSON: a collection, a feature, a bare geometry, or one of those a line. The older `crs` member is honoured. */
import type { Feature } from '../../features/feature.ts';
import { boxAround, boxOf } from '../../geometry/box.ts';
import { WGS84 } from '../../model/crs/codes.ts';
import { fitsDegrees } from '../../model/crs/extent.ts';
import { type Content, type InputFile, quote } from '../input/input-file.ts';
import { type Fail, isObject, type JsonDocument, type JsonObject } from '../input/json.ts';
import { LIMITS } from '../input/limits.ts';
import { type Coordinates, ShapeBuilder } from './shape-builder.ts';

export function readGeoJson(file: InputFile, documents: Iterable<JsonDocument>): Content {
  const features: Feature[] = [];
  let crs: string | undefined;
  let count = 0;
  let box = boxOf([]);
  for (const { value, place } of documents) {
    const root = isObject(value) ? value : {};
    const entries = root.type === 'FeatureCollection' ? root.features : [value];
    if (!Array.isArray(entries)) throw file.error(place, '"features" is missing');
    for (const entry of entries) {
      const { id, properties, geometry } =
        !isObject(entry) || 'coordinates' in entry || 'geometries' in entry
          ? ({ geometry: entry } as JsonObject)
          : entry;
      count++;
      const name = typeof id === 'string' || typeof id === 'number' ? String(id) : '';
      const fail = (cause: string) => file.error(place ?? `feature ${name ? quote(name) : count}`, cause);
      const builder = new ShapeBuilder();
      if (geometry !== null && geometry !== undefined) addGeometry(builder, geometry, fail, 0);
      // PostGIS writes the system into each geometry.
      const own = [geometry, entry, root].filter(isObject).map(crsOf).find(Boolean);
      crs ??= own;
      const attributes = isObject(properties) ? properties : {};
      const feature = { id: name, attributes, ...builder.finish(), ...(own && own !== crs && { crs: own }) };
      if (!crs) box = boxAround([box, boxOf(feature.vertices)]);
      features.push(feature);
      file.handOver(features);
    }
  }
  if (crs || file.settings.crs || (file.settings.unit ?? 1) !== 1) return { features, crs };
  for (const corner of file.settings.swapAxes ? [box.min, box.max] : [])
    [corner[0], corner[1]] = [corner[1], corner[0]];
  if (fitsDegrees(box)) return { features, crs: WGS84 };
  file.warn(
    'it names no coordinate system, and its numbers cannot be longitude and latitude; they were taken as they are',
  );
  return { features };
}

function crsOf({ crs }: JsonObject): string | undefined {
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({ name: crs } as JsonObject);
  return typeof name === 'string' ? name : typeof code === 'number' ? `EPSG:${code}` : undefined;
}

function addGeometry(builder: ShapeBuilder, geometry: unknown, fail: Fail, depth: number): void {
  if (!isObject(geometry)) throw fail('the geometry is not a JSON object');
  if (depth > LIMITS.nesting) throw fail(`collections are nested more than ${LIMITS.nesting} deep`);
  const { type, coordinates } = geometry;
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fail(`the coordinates are not nested as those of a ${type}`);
  };
  let hasHeights = true;
  const pointsOf = (positions: unknown): Coordinates => {
    const points: Coordinates = [];
    for (const position of list(positions)) {
      const [x, y, z] = list(position);
      hasHeights &&= z !== undefined && z !== null;
      for (const value of [x, y, z ?? 0]) {
        if (!Number.isFinite(value))
          throw fail(value === undefined ? 'a position needs x and y' : `${quote(value)} is not a coordinate`);
        points.push(value as number);
      }
    }
    return points;
  };

  switch (type) {
    case 'Point':
      return builder.addPoints(list(coordinates).length > 0 ? pointsOf([coordinates]) : [], hasHeights);
    case 'MultiPoint':
      return builder.addPoints(pointsOf(coordinates), hasHeights);
    case 'LineString':
      return builder.addLine(pointsOf(coordinates), hasHeights);
    case 'MultiLineString':
      return list(coordinates).forEach((line) => builder.addLine(pointsOf(line), hasHeights));
    case 'Polygon':
      return builder.addPolygon(list(coordinates).map(pointsOf));
    case 'MultiPolygon':
      return list(coordinates).forEach((polygon) => builder.addPolygon(list(polygon).map(pointsOf)));
    case 'GeometryCollection':
      return list(geometry.geometries).forEach((member) => addGeometry(builder, member, fail, depth + 1));
    default:
      throw fail(`${quote(type)} is not a GeoJSON geometry type`);
  }
}
