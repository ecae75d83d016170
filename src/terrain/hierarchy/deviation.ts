/**
 * How far a triangle is from the terrain, and which point would mend that. Both surfaces are planar between their
 * edges, so the difference in height is greatest at a vertex of the terrain or where two edges cross.
 */
import { orient2d } from 'robust-predicates';
import { boxOf } from '../../geometry/box.ts';
import { between, pointAt, type Vec3 } from '../../geometry/vector.ts';
import type { Terrain } from '../terrain.ts';

/** A point with at least this share of the greatest error will do as the next vertex. */
const NEAR_ENOUGH = 0.75;

/** Points count as round if they are in steps no finer than this part of the triangle's edge. */
const FEW_PARTS = 16;

/** A point is close beside an edge if the edge's nearer end sees it at less than this slope. */
const CLOSE_BESIDE = 0.3;

export interface Deviation {
  error: number;
  /** It is on the terrain's edge between these points, this share of the way along. */
  from: number;
  to: number;
  share: number;
  /** The corner opposite the triangle's edge that crosses there, or -1 at the vertex `from`. */
  slot: number;
  /** How far along the triangle's edge that is. */
  along: number;
}

/** Twice the area that the point makes with the edge opposite a corner. The sign is exact. */
function weightOf(corners: Vec3[], slot: number, x: number, y: number): number {
  const from = corners[(slot + 1) % 3];
  const to = corners[(slot + 2) % 3];
  return -orient2d(from[0], from[1], to[0], to[1], x, y);
}

/** The triangle's height where its corners have these weights, none of them negative. */
const heightBy = ([a, b, c]: Vec3[], u: number, v: number, w: number): number =>
  a[2] + (v * (b[2] - a[2]) + w * (c[2] - a[2])) / (u + v + w);

const weights = new Float64Array(9);

export function deviationOf(terrain: Terrain, triangle: Vec3[]): Deviation {
  const { points, corners } = terrain.mesh;
  let worst: Deviation = { error: 0, from: 0, to: 0, share: 0, slot: -1, along: 0 };
  for (const fine of terrain.near(boxOf(triangle.flat()))) {
    for (let i = 0; i < 9; i++) {
      const at = 3 * corners[3 * fine + ((i / 3) | 0)];
      weights[i] = weightOf(triangle, i % 3, points[at], points[at + 1]);
    }
    for (let i = 0; i < 3; i++) {
      const [from, to] = [corners[3 * fine + i], corners[3 * fine + ((i + 1) % 3)]];
      const [p, q] = [3 * i, 3 * ((i + 1) % 3)];
      const height = points[3 * from + 2];
      if (weights[p] >= 0 && weights[p + 1] >= 0 && weights[p + 2] >= 0) {
        const error = Math.abs(height - heightBy(triangle, weights[p], weights[p + 1], weights[p + 2]));
        if (error > worst.error) worst = { error, from, to, share: 0, slot: -1, along: 0 };
      }
      for (let slot = 0; slot < 3; slot++) {
        // An edge that crosses is an inner one, so it is met in both directions. One is enough.
        if (!(weights[p + slot] > 0 && weights[q + slot] < 0)) continue;
        const [start, end] = [triangle[(slot + 1) % 3], triangle[(slot + 2) % 3]];
        const [x, y, toX, toY] = [points[3 * from], points[3 * from + 1], points[3 * to], points[3 * to + 1]];
        const before = orient2d(x, y, toX, toY, start[0], start[1]);
        const after = orient2d(x, y, toX, toY, end[0], end[1]);
        if (before * after >= 0) continue;
        const share = weights[p + slot] / (weights[p + slot] - weights[q + slot]);
        const along = before / (before - after);
        const error = Math.abs(height + share * (points[3 * to + 2] - height) - start[2] - along * (end[2] - start[2]));
        if (error > worst.error) worst = { error, from, to, share, slot, along };
      }
    }
  }
  return worst;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * Grid points that are exactly on a segment, two at a time and ever closer around the given share of it. The roundest
 * come first, because an edge between round points has many grid points at which a finer level can split it.
 */
function* pointsAround(from: Vec3, to: Vec3, share: number, leastApart = 0): Generator<[number, number]> {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const most = commonDivisor(Math.abs(dx), Math.abs(dy));
  for (let parts = 1; Math.hypot(dx, dy) / parts >= leastApart;) {
    for (const part of [Math.floor(share * parts), Math.ceil(share * parts)]) {
      yield [from[0] + part * (dx / parts), from[1] + part * (dy / parts)];
    }
    const rest = most / parts;
    if (rest === 1) return;
    parts *= [2, 5].find((factor) => rest % factor === 0) ?? rest;
  }
}

const edgeOf = (triangle: Vec3[], slot: number): [Vec3, Vec3] => [triangle[(slot + 1) % 3], triangle[(slot + 2) % 3]];

/** The terrain's point over a grid point in plan. */
export const onTerrain = (terrain: Terrain, x: number, y: number): Vec3 => [
  x,
  y,
  Math.round(terrain.heightIn(terrain.triangleAt(x, y), x, y)),
];

const lengthOf = ([a, b]: [Vec3, Vec3]): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** If the point is close beside the segment, round grid points of the segment that are about opposite it. */
function* pointsBeside([a, b]: [Vec3, Vec3], [x, y]: Vec3): Generator<[number, number]> {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const shareAt = (u: number, v: number) => ((u - a[0]) * dx + (v - a[1]) * dy) / (dx * dx + dy * dy);
  const share = shareAt(x, y);
  const room = Math.min(share, 1 - share);
  if (Math.abs((y - a[1]) * dx - (x - a[0]) * dy) / (dx * dx + dy * dy) >= CLOSE_BESIDE * room) return;
  for (const point of pointsAround(a, b, share, (room * lengthOf([a, b])) / FEW_PARTS)) {
    if (Math.abs(shareAt(...point) - share) <= room / 2) yield point;
  }
}

/**
 * Points of the terrain that would each help to mend the deviation, the best first. An edge that persists cannot be
 * flipped away, so a deviation on it or close beside it is mended by splitting that edge.
 *
 * @param persists for the edge opposite each corner
 */
export function* mendingPoints(
  terrain: Terrain,
  triangle: Vec3[],
  { error, from, to, share, slot, along }: Deviation,
  persists: boolean[],
): Generator<Vec3> {
  /** Those in the triangle that have at least this share of the error. */
  function* helping(candidates: Iterable<[number, number]>, least: number): Generator<Vec3> {
    for (const [x, y] of candidates) {
      const [u, v, w] = [0, 1, 2].map((corner) => weightOf(triangle, corner, x, y));
      if (Math.min(u, v, w) < 0) continue;
      const point = onTerrain(terrain, x, y);
      if (Math.abs(point[2] - heightBy(triangle, u, v, w)) >= least * error) yield point;
    }
  }
  const [start, end] = [from, to].map((point) => pointAt(terrain.mesh.points, point));
  for (const other of persists[slot] ? [] : [0, 1, 2]) {
    const isOff = persists[other] && (slot >= 0 || weightOf(triangle, other, start[0], start[1]) !== 0);
    if (isOff) yield* helping(pointsBeside(edgeOf(triangle, other), between(start, end, share)), NEAR_ENOUGH / 3);
  }
  if (slot < 0) return yield start;
  const edge = edgeOf(triangle, slot);
  const apart = lengthOf(edge) / FEW_PARTS;
  // A point on the terrain's edge follows the ridge best, but a thin triangle has only ones that are far from round.
  if (!persists[slot]) yield* helping(pointsAround(start, end, share, apart), NEAR_ENOUGH);
  yield* helping(pointsAround(...edge, along, apart), NEAR_ENOUGH);
  // The error is in a narrow strip, as at a very steep triangle. The terrain's own edge may yet take this one's place.
  if (!persists[slot])
    yield* [start, end, ...[...pointsAround(start, end, share, apart)].map((at) => onTerrain(terrain, ...at))];
  yield* helping(pointsAround(...edge, along), NEAR_ENOUGH);
}
