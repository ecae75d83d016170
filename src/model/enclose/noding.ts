/**
 * Cuts segments where they meet, and keeps every vertex on the grid.
 *
 * The network finds the crossings exactly, but those lie between grid points, and rounding them one by one could push
 * a vertex over an edge nearby. So each edge is also led through every grid point that has a vertex and whose square it
 * passes. This is snap rounding (Hobby 1999): no edge moves by a whole step, and no new crossing can arise.
 */
import { BoxIndex } from '../../features/mesh/box-index.ts';
import { boxOf } from '../../geometry/box.ts';
import { orientation2d } from '../../geometry/orientation.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Network } from '../../network/network.ts';
import { Run } from '../../overlay/run.ts';

/** Two different grid points in plan, and the number of whatever the segment comes from. */
export interface LineSegment {
  from: Vec3;
  to: Vec3;
  source: number;
}

export interface Noded {
  network: Network;
  /** Two vertices for each edge. */
  ends: number[];
  /** For each edge, the segments that run along it. */
  along: LineSegment[][];
  /** The vertex at each of the lone points. */
  dots: number[];
}

/** The exact subdivision, in which crossings may be off the grid. */
export function node(segments: LineSegment[], dots: Vec3[]): Noded {
  const points = Float64Array.from([...segments.flatMap(({ from, to }) => [from, to]), ...dots].flat());
  const lines = new Uint32Array(2 * segments.length).map((_, i) => i);
  const members = [{ feature: 0, body: { points, faces: new Uint32Array(), lines } }];
  const { network, inserted } = new Run({ dimension: 2, centre: [0, 0, 0], members }).finish();
  const { faceMarks, marks } = network;
  const noded: Noded = { network, ends: [], along: [], dots: [...inserted[0].vertices.subarray(lines.length)] };
  for (let face = 0; face < 4 * network.cellLimit; face++) {
    if ((face & 3) === 3 || !network.isLive(face >> 2) || faceMarks[face] <= 0) continue;
    noded.ends.push(...network.verticesOfFace(face));
    noded.along.push(marks.facetsOf(faceMarks[face]).map((facet) => segments[-1 - marks.facets[facet].face]));
  }
  return noded;
}

/** A grid point stands for the square around it, with its low sides and without its high ones. */
function nearestGridPoint({ points }: Network, vertex: number): Vec3 {
  if (points.isOnGrid(vertex)) return points.position(vertex);
  const [x, y, , w] = points.exact(vertex);
  const nearest = (value: bigint) => {
    const [top, bottom] = [2n * value + w, 2n * w];
    return Number(top / bottom - (top % bottom < 0n ? 1n : 0n));
  };
  return [nearest(x), nearest(y), 0];
}

/**
 * Whether the segment's line has corners of the grid point's square on both sides. A corner on the line counts as
 * lying just to its west, and less still to its south, which gives the square its low sides and not its high ones.
 */
function passes({ from, to }: LineSegment, [x, y]: Vec3): boolean {
  const tie = to[1] - from[1] || from[0] - to[0];
  const isLeft = (dx: number, dy: number) => (orientation2d([...from, ...to, x + dx, y + dy], 0, 1, 2) || tie) > 0;
  return isLeft(-0.5, -0.5) !== isLeft(0.5, 0.5) || isLeft(-0.5, 0.5) !== isLeft(0.5, -0.5);
}

/** The same subdivision with every vertex on the grid. It is `exact` itself if nothing has to move. */
export function snapRounded(exact: Noded): Noded {
  const { network, ends, along } = exact;
  const rounded = new Map([...new Set(ends)].map((vertex) => [vertex, nearestGridPoint(network, vertex)]));
  const taken = [...new Map([...rounded.values()].map((point) => [point.join(), point])).values()];
  const index = new BoxIndex(taken.map((point) => boxOf(point)));
  let hasMoved = ends.some((vertex) => !network.points.isOnGrid(vertex));
  const segments = along.flatMap((given, edge) => {
    const [from, to] = [ends[2 * edge], ends[2 * edge + 1]].map((vertex) => rounded.get(vertex) as Vec3);
    const stepsTo = ([x, y]: Vec3) => Math.abs(x - from[0]) + Math.abs(y - from[1]);
    const path = index
      .meeting(boxOf([...from, ...to]))
      .map((point) => taken[point])
      .filter((point) => passes(given[0], point))
      .sort((a, b) => stepsTo(a) - stepsTo(b));
    hasMoved ||= path.length > 2;
    return given.flatMap(({ source }) => path.slice(1).map((next, i) => ({ from: path[i], to: next, source })));
  });
  if (!hasMoved) return exact;
  return node(
    segments,
    exact.dots.map((vertex) => network.points.position(vertex)),
  );
}
