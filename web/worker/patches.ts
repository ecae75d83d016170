/** What is drawn of a feature, of a piece's regions, and of their cut by a plane. */
import type { Body } from '../../src/features/body.ts';
import type { Piece } from '../../src/result/piece.ts';
import type { Patch } from './surface-builder.ts';

type Shape = Omit<Patch, 'owner' | 'job'>;

export const bodyShape = ({ points, sides, lines = new Uint32Array() }: Body, dimension: 2 | 3): Shape =>
  dimension === 3 ? { points, triangles: sides } : { points, triangles: [], lines: [...sides, ...lines] };

/** For each region of the piece, its sides, facing outward. `skipped` sides are left out. */
function boundariesOf(piece: Piece, dimension: 2 | 3, skipped?: Set<number>): number[][] {
  const { sides, sideParts, partRegions } = piece;
  const boundaries = piece.regions.map((): number[] => []);
  for (let side = 0; 2 * side < sideParts.length; side++) {
    const back = partRegions[sideParts[2 * side]];
    const front = partRegions[sideParts[2 * side + 1]];
    if (back === front || skipped?.has(side)) continue;
    for (let i = 0; i < dimension; i++) {
      if (back !== 0) boundaries[back].push(sides[dimension * side + i]);
      if (front !== 0) boundaries[front].push(sides[dimension * (side + 1) - 1 - i]);
    }
  }
  return boundaries;
}

/** The sides that only close a region where its tile ends. */
function seamsOf({ tile, regions, partRegions, sideParts }: Piece): Set<number> {
  const within = (side: number) => regions[partRegions[sideParts[2 * side]]].features;
  return new Set(
    tile?.sides.filter(({ side, beyond }) => beyond.join() === within(side).join()).map(({ side }) => side),
  );
}

/** One for each of the piece's regions. A flat piece must have its cells. */
export function regionShapes(piece: Piece, dimension: 2 | 3): Shape[] {
  const { points, cells } = piece;
  const boundaries = boundariesOf(piece, dimension, seamsOf(piece));
  if (dimension === 3) return boundaries.map((triangles) => ({ points, triangles }));
  const shapes = boundaries.map((lines) => ({ points, lines, triangles: [] as number[] }));
  cells?.regions.forEach((region, cell) =>
    shapes[region].triangles.push(...cells.corners.subarray(3 * cell, 3 * cell + 3)),
  );
  return shapes;
}

type Segment = [u0: number, v0: number, u1: number, v1: number];

/** Fills what the segments enclose with trapezoids, each as four corners. No two segments may cross. */
function trapezoidsIn(segments: Segment[]): number[][] {
  const stops = [...new Set(segments.flatMap(([u0, , u1]) => [u0, u1]))].sort((a, b) => a - b);
  const corners: number[][] = [];
  for (let i = 1; i < stops.length; i++) {
    const [left, right] = [stops[i - 1], stops[i]];
    const spans = segments
      .filter(([u0, , u1]) => Math.min(u0, u1) <= left && Math.max(u0, u1) >= right)
      .map(([u0, v0, u1, v1]) => [left, right].map((u) => v0 + ((v1 - v0) * (u - u0)) / (u1 - u0)))
      .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    for (let j = 1; j < spans.length; j += 2) {
      corners.push([left, spans[j - 1][0]], [right, spans[j - 1][1]], [right, spans[j][1]], [left, spans[j][0]]);
    }
  }
  return corners;
}

/** For each of a solid piece's regions, its cut by the plane square to `axis` at the grid coordinate `at`. */
export function cutShapes(piece: Piece, axis: number, at: number): Shape[] {
  const coordinate = (point: number, shift: number) => piece.points[3 * point + ((axis + shift) % 3)];
  const isAbove = (point: number) => coordinate(point, 0) > at;
  // Always measured from the lower end, so that both triangles at an edge get the very same point.
  const crossing = (low: number, high: number) => {
    const share = (at - coordinate(low, 0)) / (coordinate(high, 0) - coordinate(low, 0));
    return [1, 2].map((shift) => coordinate(low, shift) + share * (coordinate(high, shift) - coordinate(low, shift)));
  };
  const lift = ([u, v]: number[]) => [0, 1, 2].map((other) => [at, u, v][(other + 3 - axis) % 3]);

  return boundariesOf(piece, 3).map((triangles) => {
    const segments: Segment[] = [];
    for (let i = 0; i < triangles.length; i += 3) {
      const above = isAbove(triangles[i]);
      if (above === isAbove(triangles[i + 1]) && above === isAbove(triangles[i + 2])) continue;
      const corners = triangles.slice(i, i + 3);
      const highs = corners.filter(isAbove);
      segments.push(
        corners.flatMap((low) => (isAbove(low) ? [] : highs.flatMap((high) => crossing(low, high)))) as Segment,
      );
    }
    const fill = trapezoidsIn(segments);
    const ends = segments.flatMap((segment) => [segment.slice(0, 2), segment.slice(2)]);
    return {
      points: [...fill, ...ends].flatMap(lift),
      triangles: fill.flatMap((_, i) => (i % 4 ? [] : [i, i + 1, i + 2, i, i + 2, i + 3])),
      lines: ends.map((_, i) => fill.length + i),
    };
  });
}
