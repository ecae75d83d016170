/** A small hierarchy and what three searches did in it, as plain data for a lesson or a picture. */
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import { Terrain } from '../terrain.ts';
import { LineTree } from './line-tree.ts';
import { buildHierarchy } from './refine.ts';
import { allInside, crossedBy, sweep } from './search.ts';

/** Grid steps to a unit. */
const STEPS = 1e9;

type Flat = readonly [x: number, y: number];

export interface Searches {
  /** Its faces are triangles, and no point has two heights. */
  terrain: { points: Vec3[]; faces: number[][] };
  /** Largest first. */
  errors: number[];
  point: Flat;
  line: Flat[];
  ring: Flat[];
}

const inSteps = (points: (Flat | Vec3)[]): Float64Array =>
  Float64Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z].map((value) => Math.round(value * STEPS))));

const segments = (count: number, points: number): Uint32Array =>
  Uint32Array.from({ length: 2 * count }, (_, i) => ((i + 1) >> 1) % points);

export function traceSearches({ terrain, errors, point, line, ring }: Searches) {
  const mesh = { points: inSteps(terrain.points), corners: terrain.faces.flat(), faces: [...terrain.faces.keys()] };
  const hierarchy = buildHierarchy(
    new Terrain(mesh),
    errors.map((error) => error * STEPS),
  );
  if (!hierarchy) throw new Error('The terrain lies over itself.');
  const last = errors.length - 1;
  const [x, y] = inSteps([point]);
  const area = sweep(hierarchy, { points: inSteps(ring), faces: segments(ring.length, ring.length) }, last);
  const points = hierarchy.points.map((steps) => steps / STEPS);
  return {
    points: Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i)),
    levels: hierarchy.levels.map(({ corners, parents, error }) => ({
      triangles: Array.from(parents.keys(), (triangle) => pointAt(corners, triangle)),
      parents: Array.from(parents),
      error: error / STEPS,
    })),
    /** For each level, the triangle that has the point, and those that the line crosses. */
    atPoint: errors.map((_, level) => hierarchy.triangleAt(x, y, level)),
    onLine: crossedBy(hierarchy, new LineTree(inSteps(line), segments(line.length - 1, line.length)), last),
    area,
    /** The last level's triangles that are inside the area. */
    allInside: allInside(hierarchy, area),
  };
}
