/** Holes underneath a building. Where walls are missing as well as the floor, the roof's edge is carried straight down. */
import { boxesMeet } from '../../geometry/box.ts';
import { length, pointAt, subtract } from '../../geometry/vector.ts';
import type { Ring } from '../feature.ts';
import { boxOfPoints } from '../mesh/box-index.ts';
import { firstEqualPoints } from '../mesh/equal-points.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ringNormal, sidesOf, withoutRepeats } from '../mesh/rings.ts';
import { isParallelTo, isSquareTo, type Rim, UP } from './rim.ts';

export const lowestOf = (points: Float64Array, members: number[]): number =>
  members.reduce((lowest, point) => Math.min(lowest, points[3 * point + 2]), Infinity);

/** Whether a side of a ring runs along the top or the foot of a wall, or is new. */
function followsWall(points: Float64Array, rim: Rim, [from, to]: number[]): boolean {
  const way = subtract(pointAt(points, to), pointAt(points, from));
  const normal = rim.across(from, to);
  return !normal || length(normal) === 0 || (isSquareTo(normal, UP) && !isParallelTo(way, UP));
}

/** Whether the ring could be the outline of a floor as it is, however uneven the ground. */
export const isOutline = (points: Float64Array, rim: Rim, ring: Ring): boolean =>
  sidesOf(ring).every((side) => followsWall(points, rim, side));

/** Whether the ring goes round a floor that no wall stands on. */
export function isBareFloor(points: Float64Array, rim: Rim, ring: Ring, tolerance: number): boolean {
  const { min, max } = boxOfPoints(points, ring);
  const facesDown = ([from, to]: number[]) => (rim.across(from, to)?.[2] ?? 0) < 0;
  return max[2] - min[2] <= tolerance && ringNormal(points, ring)[2] > 0 && sidesOf(ring).every(facesDown);
}

/** The highest of the floors that lie under the ring. */
export function floorBelow(points: Float64Array, floors: Ring[], ring: Ring): Ring | undefined {
  const under = boxOfPoints(points, ring);
  [under.min[2], under.max[2]] = [-Infinity, under.min[2]];
  return floors
    .filter((floor) => boxesMeet(under, boxOfPoints(points, floor)))
    .sort((a, b) => lowestOf(points, b) - lowestOf(points, a))[0];
}

/**
 * Splits a hole into a floor at the height `base` and the rings of the walls that reach down to it. Together they have
 * the hole's boundary. The mesh gains the floor's corners as points, where it lacks them.
 */
export function splitOffFloor(mesh: Mesh, ring: Ring, base: number): { floor: Ring; walls: Ring[] } {
  const count = mesh.points.length / 3;
  const points = new Float64Array(3 * (count + ring.length));
  points.set(mesh.points);
  ring.forEach((point, i) => points.set([points[3 * point], points[3 * point + 1], base], 3 * (count + i)));
  mesh.points = points;
  const feet = firstEqualPoints(points).subarray(count);

  const grounded = ring.flatMap((point, i) => (feet[i] === point ? [i] : []));
  const cuts = grounded.length > 0 ? grounded : [0];
  const walls = cuts.map((start, i) => {
    const end = cuts[i + 1] ?? cuts[0] + ring.length;
    const run = Array.from({ length: end - start + 1 }, (_, step) => (start + step) % ring.length);
    return withoutRepeats([...run.map((place) => ring[place]), ...run.reverse().map((place) => feet[place])]);
  });
  return { floor: withoutRepeats([...feet]), walls: walls.filter((wall) => wall.length >= 3) };
}
