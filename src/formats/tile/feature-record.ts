/**
 * One feature of a tile as bytes: its number, its box, a JSON object with all that is no array of numbers, and then
 * those arrays. The number and the box come first, so that a record can be sorted and routed without reading the rest.
 */
import type { Body, ModelFeature, ModelLayer } from '../../features/body.ts';
import type { FeatureInTile } from '../../features/tile.ts';
import type { Box } from '../../geometry/box.ts';
import { pointAt } from '../../geometry/vector.ts';
import { ByteReader, type ByteWriter } from './bytes.ts';

export type TiledFeature = ModelFeature & { inTile: FeatureInTile };

/** A bit for each array that a record may have. */
const [BODY, SURFACES, LINES, DOTS, TRIMMED, FLATS] = [1, 2, 4, 8, 16, 32];

const INFINITE = '\0Infinity\0';

/** As `JSON.stringify`, but an infinite attribute of these features stays so. SQLite has such numbers. */
export function jsonOf(value: unknown, features: Pick<ModelFeature, 'attributes'>[]): string {
  const isInfinite = (one: unknown) => one === Infinity || one === -Infinity;
  if (!features.some(({ attributes }) => Object.values(attributes).some(isInfinite))) return JSON.stringify(value);
  const marked = (_: string, one: unknown) => (isInfinite(one) ? `${INFINITE}${Math.sign(one as number)}` : one);
  return JSON.stringify(value, marked).replace(/"\\u0000Infinity\\u0000(-?1)"/g, '$1e999');
}

export function writeFeature(out: ByteWriter, feature: TiledFeature): void {
  const { body, inTile, id, layer, type, attributes, status, issues, doubts, precision, curveError } = feature;
  const { number, box, whole, flats } = inTile;
  const { points, faces, surfaces, lines, dots, trimmed, ...rest } = body ?? {};
  out.count(number);
  out.series(box ? [...box.min, ...box.max] : [], 3);
  const about = { id, layer, type, attributes, status, issues, doubts, precision, curveError };
  out.text(jsonOf([about, rest, whole ? 1 : 0, trimmed?.addedFaces], [feature]));
  const present = [body, surfaces, lines, dots, trimmed, flats];
  out.count(present.reduce((bits, array, at) => bits + (array ? 1 << at : 0), 0));
  for (const array of [points, faces, trimmed?.faces]) if (array) out.series(array, 3);
  // Where faces cross, these are not on the grid.
  if (trimmed) out.text(JSON.stringify([...trimmed.points]));
  for (const array of [surfaces, lines, dots, flats]) if (array) out.series(array, 1);
}

function readHead(from: ByteReader): { number: number; box?: Box } {
  const number = from.count();
  const corners = from.series(Array<number>, 3);
  return corners.length === 0 ? { number } : { number, box: { min: pointAt(corners, 0), max: pointAt(corners, 1) } };
}

export const headOf = (record: Uint8Array): { number: number; box?: Box } => readHead(new ByteReader(record));

export function readFeature(record: Uint8Array, layers: Pick<ModelLayer, 'name'>[]): TiledFeature {
  const from = new ByteReader(record);
  const head = readHead(from);
  const [about, rest, whole, addedFaces] = JSON.parse(from.text());
  const feature: TiledFeature = {
    key: `${layers[about.layer].name}/${about.id}`,
    ...about,
    inTile: { ...head, whole: whole === 1 },
  };
  const has = from.count();
  if (!(has & BODY)) return feature;
  const body: Body = { points: from.series(Float64Array, 3), faces: from.series(Uint32Array, 3), ...rest };
  if (has & TRIMMED) {
    const faces = from.series(Uint32Array, 3);
    body.trimmed = { points: Float64Array.from(JSON.parse(from.text())), faces, addedFaces: addedFaces ?? undefined };
  }
  if (has & SURFACES) body.surfaces = from.series(Uint16Array, 1);
  if (has & LINES) body.lines = from.series(Uint32Array, 1);
  if (has & DOTS) body.dots = from.series(Uint32Array, 1);
  if (has & FLATS) feature.inTile.flats = from.series(Int32Array, 1);
  feature.body = body;
  return feature;
}
