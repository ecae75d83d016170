/**
 * A TIN, or two overlaid, as a file. Where the format has room for one height only, it is the first that a point has.
 */
import { InputError } from '../../../features/input-error.ts';
import { pointAt } from '../../../geometry/vector.ts';
import type { Drape, TinOverlay } from '../../../terrain/types.ts';
import { closed, type GeoFeature, geoJsonFile, type Georeference, locatorFor } from '../geojson-file.ts';
import { oneLine, textFile } from '../output.ts';
import { chooseWriter, type FileWriter } from './choose.ts';

export type Tins = Drape | (TinOverlay & Georeference);

/** One or two surfaces over one triangulation. */
interface TinSurfaces {
  pointCount: number;
  planAt: (point: number) => number[];
  triangles: number[][];
  surfaces: { name: string; heightAt: (point: number) => number; covers: (triangle: number) => boolean }[];
  values?: Float64Array;
}

function tinSurfacesOf(tins: Tins): TinSurfaces {
  const corners = 'terrain' in tins ? tins.terrain.triangles : tins.triangles;
  const triangles = Array.from({ length: corners.length / 3 }, (_, triangle) => pointAt(corners, triangle));
  if ('terrain' in tins) {
    const { name, points, values } = tins.terrain;
    const surfaces = [{ name, heightAt: (point: number) => points[3 * point + 2], covers: () => true }];
    return {
      pointCount: points.length / 3,
      planAt: (point) => pointAt(points, point).slice(0, 2),
      triangles,
      surfaces,
      values,
    };
  }
  const { names, plan, heights, sources } = tins;
  const surfaces = names.map((name, i) => ({
    name,
    heightAt: (point: number) => heights[i][point],
    covers: (triangle: number) => sources[i][triangle] >= 0,
  }));
  return {
    pointCount: plan.length / 2,
    planAt: (point) => [plan[2 * point], plan[2 * point + 1]],
    triangles,
    surfaces,
  };
}

/** An object for each surface, with the triangles that it covers. */
function* objLines({ planAt, triangles, surfaces }: TinSurfaces): Generator<string> {
  yield '# Tetralay TIN, Z up\n';
  let count = 0;
  for (const { name, heightAt, covers } of surfaces) {
    const own = triangles.filter((_, triangle) => covers(triangle));
    const numbers = new Map([...new Set(own.flat())].map((point) => [point, ++count]));
    yield `o ${oneLine(name)}\n`;
    for (const point of numbers.keys()) yield `v ${planAt(point).join(' ')} ${heightAt(point)}\n`;
    for (const corners of own) yield `f ${corners.map((point) => numbers.get(point)).join(' ')}\n`;
  }
}

/** Two surfaces give every vertex `first` and `second`, and an attribute gives every face `value`. */
function* plyLines({ pointCount, planAt, triangles, surfaces, values }: TinSurfaces): Generator<string> {
  const isPair = surfaces.length > 1;
  const text = (value: number) => (Number.isNaN(value) ? 'nan' : value);
  yield `ply\nformat ascii 1.0\ncomment Tetralay TIN of ${oneLine(surfaces.map(({ name }) => name).join(' and '))}\n`;
  yield `element vertex ${pointCount}\n`;
  for (const name of ['x', 'y', 'z', ...(isPair ? ['first', 'second'] : [])]) yield `property double ${name}\n`;
  yield `element face ${triangles.length}\nproperty list uchar int vertex_indices\n`;
  yield `${values ? 'property double value\n' : ''}end_header\n`;
  for (let point = 0; point < pointCount; point++) {
    const heights = surfaces.map(({ heightAt }) => heightAt(point));
    yield `${[...planAt(point), heights.find(Number.isFinite), ...(isPair ? heights.map(text) : [])].join(' ')}\n`;
  }
  for (const [i, corners] of triangles.entries())
    yield `3 ${corners.join(' ')}${values ? ` ${text(values[i])}` : ''}\n`;
}

/** A polygon for each triangle. Of two surfaces, each gives its heights at the three corners, or null. */
const geoJson: FileWriter<Tins> = async (name, tins) => {
  const { planAt, triangles, surfaces, values } = tinSurfacesOf(tins);
  const locate = await locatorFor(tins);
  function* features(): Generator<GeoFeature> {
    for (const [id, corners] of triangles.entries()) {
      const heights = surfaces.map(({ heightAt, covers }) => (covers(id) ? corners.map(heightAt) : null));
      const ring = corners.map((point, i) => locate([...planAt(point), (heights[0] ?? heights[1] ?? [])[i]]));
      const properties = surfaces.length > 1 ? { first: heights[0], second: heights[1] } : { value: values?.[id] };
      yield { id, properties, geometry: { type: 'Polygon', coordinates: [closed(ring)] } };
    }
  }
  return geoJsonFile(name, tins, features());
};

const WRITERS: Record<string, FileWriter<Tins>> = {
  '.obj': (name, tins) => textFile(name, objLines(tinSurfacesOf(tins))),
  '.ply': (name, tins) => textFile(name, plyLines(tinSurfacesOf(tins))),
  '.geojson': geoJson,
  async '.glb'(name, tins) {
    if (!('terrain' in tins)) throw InputError.at(name, undefined, 'GLB holds one terrain; use .obj, .ply or .geojson');
    return (await import('./tin-glb.ts')).tinGlb(name, tins);
  },
};

export const tinWriterFor = (name: string): FileWriter<Tins> => chooseWriter(WRITERS, name, 'a TIN');
