/** Simple solids, and a CityJSON file that holds them. */
import type { Vec3 } from '../../src/geometry/vector.ts';

export interface Solid {
  id: string;
  type?: string;
  attributes?: Record<string, unknown>;
  vertices: Vec3[];
  /** Counter-clockwise from outside. */
  faces: number[][];
}

/** The solid through rings of equal length, each counter-clockwise as the next one sees it. */
export function loft(id: string, rings: Vec3[][]): Solid {
  const size = rings[0].length;
  const first = [...rings[0].keys()];
  const walls = rings
    .slice(1)
    .flatMap((_, ring) =>
      first.map((i) => [i, (i + 1) % size, size + ((i + 1) % size), size + i].map((corner) => corner + ring * size)),
    );
  const last = first.map((i) => i + (rings.length - 1) * size);
  return { id, vertices: rings.flat(), faces: [first.toReversed(), ...walls, last] };
}

/** On a millimetre grid. `epsg` is the number of the coordinate system, and `translate` is added to every vertex. */
export function cityJsonOf(solids: Solid[], { epsg = 0, translate = [0, 0, 0] } = {}): string {
  const vertices: number[][] = [];
  const objects = solids.map(({ id, type = 'GenericCityObject', attributes, vertices: own, faces }) => {
    const boundaries = [faces.map((face) => [face.map((corner) => corner + vertices.length)])];
    vertices.push(...own.map((vertex) => vertex.map((value) => Math.round(1000 * value))));
    return [id, { type, attributes, geometry: [{ type: 'Solid', lod: '2', boundaries }] }];
  });
  return JSON.stringify({
    type: 'CityJSON',
    version: '2.0',
    metadata: epsg ? { referenceSystem: `https://www.opengis.net/def/crs/EPSG/0/${epsg}` } : {},
    transform: { scale: [0.001, 0.001, 0.001], translate },
    CityObjects: Object.fromEntries(objects),
    vertices,
  });
}
