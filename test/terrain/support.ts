import { objText } from '../../shapes/files.ts';
import { readLayers } from '../../src/formats/read.ts';
import { drapeLayers } from '../../src/terrain/drape-layers.ts';
import { mapSource } from '../2d/support.ts';

export { sheet } from '../../shapes/terrain.ts';

export const meshSource = (name, meshes, settings = {}) => ({ name: `${name}.obj`, data: objText(meshes), settings });

/** `rows[y][x]` is the height at (x, y), or NaN. */
export function rasterSource(name, rows, settings = {}) {
  const head = `ncols ${rows[0].length}\nnrows ${rows.length}\nxllcorner -0.5\nyllcorner -0.5\ncellsize 1\nNODATA_value -9999\n`;
  const body = rows.toReversed().map((row) => row.map((height) => (Number.isNaN(height) ? -9999 : height)).join(' '));
  return { name: `${name}.asc`, data: head + body.join('\n'), settings };
}

export const rowsOf = (width, height, valueAt) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => valueAt(x, y)));

export async function drapeOn(terrain, geometries, options = {}) {
  const [surface, map] = await readLayers([terrain, mapSource('map', geometries)]);
  return drapeLayers(surface, [map], options);
}

export const cornersOf = ({ points, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, i) =>
    [...triangles.slice(3 * i, 3 * i + 3)].map((p) => [...points.slice(3 * p, 3 * p + 3)]),
  );

export const spot = (...coordinates) => ({ type: 'Point', coordinates });
export const lineThrough = (...coordinates) => ({ type: 'LineString', coordinates });

/** A geometry may have `properties` beside its coordinates. */
export function geoJson(name, geometries, settings = {}) {
  const features = geometries.map(({ properties = {}, ...geometry }) => ({ type: 'Feature', properties, geometry }));
  const data = JSON.stringify({ type: 'FeatureCollection', features });
  return { name: `${name}.geojson`, data, settings: { crs: 'local', ...settings } };
}

/** From -100 to 100 each way, rising to the east. */
export function plane(height, slope = 0) {
  const points = [-100, 100].flatMap((x) => [-100, 100].map((y) => `${x} ${y} ${height + slope * x}\n`));
  return { name: 'plane.xyz', data: points.join(''), settings: { crs: 'local' } };
}

export async function heightsAt(terrain, ...places) {
  const [surface, map] = await readLayers([
    terrain,
    geoJson(
      'places',
      places.map((place) => spot(...place)),
    ),
  ]);
  return (await drapeLayers(surface, [map])).draped.map(({ height }) => height);
}
