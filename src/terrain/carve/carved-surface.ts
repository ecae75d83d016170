/**
 * The surface that earthworks leave, as triangles. The cells under one plane are joined and triangulated anew, so that
 * only the edges at which the surface bends are left. Where two planes are apart over their common edge, a wall joins
 * them. Invariant: the triangles meet edge to edge, and their rim is that of the ground's triangles.
 */
import type { Ring } from '../../features/feature.ts';
import { edgesOfRing } from '../../features/mesh/rings.ts';
import { triangulate } from '../../features/triangulate.ts';
import { cross, dot, subtract, type Vec3 } from '../../geometry/vector.ts';
import { outlinesIn } from '../outlines.ts';
import { type Earthworks, GROUND, TOUCH } from './earthworks.ts';

/** @returns x, y, z of each point, in grid steps but not yet rounded, and three point numbers for each triangle */
export function carvedSurface(earthworks: Earthworks): { points: number[]; corners: number[] } {
  const { network } = earthworks;
  const position = (vertex: number) => network.points.position(vertex);
  // The ground goes first, so that it keeps its very heights.
  const outlines = outlinesIn(network, (cell) => earthworks.planeOf(cell)).sort(
    (a, b) => Number(b.kind % 3 === GROUND) - Number(a.kind % 3 === GROUND),
  );

  const points: number[] = [];
  const heightOf = (point: number) => points[3 * point + 2];
  /** The points over each vertex: one, or more at a wall. */
  const columns: number[][] = [];
  const pointOf = (plane: number, vertex: number): number => {
    const [x, y] = position(vertex);
    const height = earthworks.heightOf(plane, [x, y, 0]);
    const column = (columns[vertex] ??= []);
    const known = column.find((point) => Math.abs(heightOf(point) - height) <= 2 * TOUCH);
    return known ?? column[column.push(points.push(x, y, height) / 3 - 1) - 1];
  };
  for (const { kind, rings } of outlines) for (const vertex of rings.flat()) pointOf(kind, vertex);

  const needed = new Set<number>();
  for (const ring of outlines.flatMap(({ rings }) => rings)) {
    ring.forEach((vertex, at) => {
      const [before, after] = [ring.at(at - 1) as number, ring[(at + 1) % ring.length]];
      // Where cut turns to fill, the wall beside it comes to a point.
      const endsWall = columns[vertex].length < Math.max(columns[before].length, columns[after].length);
      if (endsWall || !isStraight(position(before), position(vertex), position(after))) needed.add(vertex);
    });
  }

  /** The points over a vertex from one to another, both included. */
  const climb = (vertex: number, from: number, to: number): number[] =>
    columns[vertex]
      .filter((point) => (heightOf(point) - heightOf(from)) * (heightOf(point) - heightOf(to)) <= 0)
      .sort((a, b) => Math.abs(heightOf(a) - heightOf(from)) - Math.abs(heightOf(b) - heightOf(from)));
  const corners: number[] = [];
  const addFan = (tip: number, base: number[]) =>
    base.slice(1).forEach((point, at) => corners.push(tip, base[at], point));
  const planeLeftOf = new Map<string, number>();
  for (const { kind, rings: all } of outlines) {
    const rings = all.map((ring): Ring => ring.filter((vertex) => needed.has(vertex)));
    const lifted = rings.map((ring) => ring.map((vertex) => pointOf(kind, vertex)));
    for (const point of triangulate(points, lifted)) corners.push(point);
    for (const [a, b] of rings.flatMap(edgesOfRing)) {
      const other = planeLeftOf.get(`${b} ${a}`);
      planeLeftOf.set(`${a} ${b}`, kind);
      if (other === undefined) continue;
      addFan(pointOf(kind, b), climb(a, pointOf(kind, a), pointOf(other, a)));
      addFan(pointOf(other, a), climb(b, pointOf(other, b), pointOf(kind, b)));
    }
  }
  return { points, corners };
}

/** But for the rounding of the points. */
function isStraight(before: Vec3, point: Vec3, after: Vec3): boolean {
  const [u, v] = [subtract(point, before), subtract(after, point)];
  return Math.abs(cross(u, v)[2]) < 1e-9 * dot(u, v);
}
