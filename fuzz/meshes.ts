/** Solids and figures for tests, the fuzzer and the benchmark, and the layers that hold them. */
import type { Feature, Layer } from '../src/features/feature.ts';
import { roundTo } from '../src/geometry/decimal.ts';
import { add, dot, normalOf, subtract, type Vec3 } from '../src/geometry/vector.ts';

export type Vec2 = [x: number, y: number];

/** Faces are counter-clockwise from outside. */
export interface Mesh {
  points: Vec3[];
  faces: number[][];
}

/** An outer ring, then its holes. */
export type Figure = Vec2[][];

/** Rings of equal length joined by triangles, each counter-clockwise as the next sees it, with a fan on either end. */
export function loft(rings: Vec3[][]): Mesh {
  const size = rings[0].length;
  const last = size * (rings.length - 1);
  const faces: number[][] = [];
  for (let i = 1; i < size - 1; i++) faces.push([0, i + 1, i], [last, last + i, last + i + 1]);
  for (let i = 0; i < last; i++) {
    const next = i - (i % size) + ((i + 1) % size);
    faces.push([i, next, next + size], [i, next + size, i + size]);
  }
  return { points: rings.flat(), faces };
}

/** The outline is counter-clockwise, and all of it can be seen from its first corner. */
export const prism = (outline: Vec2[], bottom: number, top: number): Mesh =>
  loft([bottom, top].map((z) => outline.map(([x, y]): Vec3 => [x, y, z])));

export const rectangle = (minX: number, minY: number, maxX: number, maxY: number): Vec2[] => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
];

export const box = (min: Vec3, max: Vec3): Mesh => prism(rectangle(min[0], min[1], max[0], max[1]), min[2], max[2]);

export const circle = (corners: number, radius: number, phase = 0): Vec2[] =>
  Array.from({ length: corners }, (_, i) => {
    const angle = phase + (2 * Math.PI * i) / corners;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

export function tetrahedron([a, b, c, d]: Vec3[]): Mesh {
  const points = dot(normalOf(a, b, c), subtract(d, a)) > 0 ? [a, b, c, d] : [b, a, c, d];
  // prettier-ignore
  return { points, faces: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]] };
}

/** The solid under a square raster of heights, down to `base`. */
export function terrain(
  cells: number,
  cellSize: number,
  base: number,
  heightAt: (x: number, y: number) => number,
): Mesh {
  const at = (column: number, row: number) => row * (cells + 1) + column;
  const points = Array.from({ length: (cells + 1) ** 2 }, (_, i): Vec3 => {
    const [x, y] = [(i % (cells + 1)) * cellSize, Math.floor(i / (cells + 1)) * cellSize];
    return [x, y, heightAt(x, y)];
  });
  const faces: number[][] = [];
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const corner = at(column, row);
      faces.push([corner, corner + 1, corner + cells + 2], [corner, corner + cells + 2, corner + cells + 1]);
    }
  }
  const edges = [
    (i: number) => at(i, 0),
    (i: number) => at(cells, i),
    (i: number) => at(cells - i, cells),
    (i: number) => at(0, cells - i),
  ];
  const feet = edges.map((edge) => points.push([points[edge(0)][0], points[edge(0)][1], base]) - 1);
  edges.forEach((edge, i) =>
    faces.push([feet[i], feet[(i + 1) % 4], ...Array.from({ length: cells + 1 }, (_, k) => edge(cells - k))]),
  );
  faces.push(feet.toReversed());
  return { points, faces };
}

export const mapped = ({ points, faces }: Mesh, change: (point: Vec3) => Vec3): Mesh => ({
  points: points.map(change),
  faces,
});
export const moved = (mesh: Mesh, by: Vec3): Mesh => mapped(mesh, (point) => add(point, by));
export const insideOut = ({ points, faces }: Mesh): Mesh => ({ points, faces: faces.map((face) => face.toReversed()) });

export const rounded = (mesh: Mesh, decimals: number): Mesh =>
  mapped(mesh, (point) => point.map((value) => roundTo(value, decimals)) as Vec3);

/** Several shells as one mesh. */
export function joined(meshes: Mesh[]): Mesh {
  const all: Mesh = { points: [], faces: [] };
  for (const { points, faces } of meshes) {
    all.faces.push(...faces.map((face) => face.map((point) => point + all.points.length)));
    all.points.push(...points);
  }
  return all;
}

function layerWith(name: string, geometries: Pick<Feature, 'vertices' | 'shape'>[]): Layer {
  const features = geometries.map((geometry, i) => ({ id: String(i), attributes: {}, ...geometry }));
  const offers = { lods: [], types: [] };
  return { name, file: name, crs: 'local', offset: [0, 0, 0], features, offers, settings: {}, warnings: [] };
}

/** Features are named by their place, from 0. */
export const solidLayer = (name: string, meshes: Mesh[]): Layer =>
  layerWith(
    name,
    meshes.map(({ points, faces }) => ({
      vertices: Float64Array.from(points.flat()),
      shape: { kind: 'surface', faces: faces.map((face) => ({ rings: [face] })) },
    })),
  );

export const flatLayer = (name: string, figures: Figure[]): Layer =>
  layerWith(
    name,
    figures.map((rings) => {
      let count = 0;
      const polygon = rings.map((ring) => ring.map(() => count++));
      const vertices = Float64Array.from(rings.flat().flatMap(([x, y]) => [x, y, 0]));
      return { vertices, shape: { kind: 'flat', polygons: [polygon], lines: [], points: [] } };
    }),
  );

export function objText(meshes: Mesh[]): string {
  const lines = meshes.flatMap(({ points, faces }, i) => [
    `o ${i}`,
    ...points.map((point) => `v ${point.join(' ')}`),
    ...faces.map((face) => `f ${face.map((point) => point - points.length).join(' ')}`),
  ]);
  return `${lines.join('\n')}\n`;
}

export function geoJsonText(figures: Figure[]): string {
  const features = figures.map((rings, id) => ({
    type: 'Feature',
    id,
    geometry: { type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}
