/**
 * Cells that share their corners, which have been rounded to the grid.
 * Invariant: where two cells meet, they have the same ring of the same point numbers, in opposite directions.
 */
import type { Ring } from '../features/feature.ts';
import { firstEqualPoints } from '../features/mesh/equal-points.ts';
import { withoutRepeats } from '../features/mesh/rings.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { length, pointAt, subtract } from '../geometry/vector.ts';

export interface Tiling {
  /** x, y, z in grid steps. */
  points: Float64Array;
  /** For each cell: its convex faces, counter-clockwise from outside, or in 2D the rings that have it on their left. */
  cells: Ring[][];
}

/** In grid steps. Rounding could turn an edge that is shorter than this so far that the faces at it cross. */
const SHORT = 16;
/** No edge that is longer is collapsed. The grid has 10^10 steps across or more. */
const LONGEST_COLLAPSED = 4096;

/**
 * Joins equal points, and the ends of very short edges. Sites that are nearly on one sphere, as those of a turned grid
 * are, give a cluster of corners where there would be one.
 * @param rankOf of points that are joined, the one with the highest rank stays
 */
export function welded({ points, cells }: Tiling, rankOf: (point: number) => number): Tiling {
  const first = firstEqualPoints(points);
  const joined = new DisjointSets(first.length);
  first.forEach((other, point) => joined.join(other, point));

  const edges: { from: number; to: number; size: number }[] = [];
  for (const ring of cells.flat()) {
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      const size = length(subtract(pointAt(points, from), pointAt(points, to)));
      if (size <= LONGEST_COLLAPSED) edges.push({ from, to, size });
    });
  }
  // Collapsing an edge moves a point by its length, and so puts edges at risk that are longer in turn.
  let limit = SHORT;
  for (const { from, to, size } of edges.sort((a, b) => a.size - b.size)) {
    if (size > limit) break;
    joined.join(from, to);
    limit = Math.max(limit, SHORT * size);
  }

  const stays = first.map((_, point) => point);
  first.forEach((_, point) => {
    const set = joined.find(point);
    if (rankOf(point) > rankOf(stays[set])) stays[set] = point;
  });
  const moved = (ring: Ring) => withoutRepeats(ring.map((point) => stays[joined.find(point)]));
  return { points, cells: cells.map((rings) => rings.map(moved).filter((ring) => ring.length >= 3)) };
}

/** Rounding bends a face, so both of its cells must cut it alike: into a fan from its lowest point number. */
export function trianglesOf(faces: Ring[]): number[] {
  return faces.flatMap((ring) => {
    const apex = Math.min(...ring);
    return ring.flatMap((from, i) => {
      const to = ring[(i + 1) % ring.length];
      return from === apex || to === apex ? [] : [apex, from, to];
    });
  });
}
