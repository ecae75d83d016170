/**
 * The nearest points of two points, segments or triangles, in grid steps.
 * Invariant: the distance is 0 exactly when they meet. Any other distance is measured in floating point.
 */
import { between, cross, dot, length, normalOf, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { type Corners, piercing, type Segment, segmentsOf, simplicesTouch } from './simplices-meet.ts';

export interface NearestPoints {
  distance: number;
  from: Vec3;
  to: Vec3;
}

/** Below this distance, exact signs say whether the two meet. Rounding errs by far less, even across a whole grid. */
const DOUBTFUL = 0.5;

function nearestOnSegment(point: Vec3, [a, b]: Segment): Vec3 {
  const along = subtract(b, a);
  const share = dot(subtract(point, a), along) / dot(along, along);
  return share >= 1 ? b : share > 0 ? between(a, b, share) : a;
}

/** The point of a triangle's plane that is straight under the point, if that is in the triangle. */
function footOn(point: Vec3, triangle: Corners): Vec3 | undefined {
  if (triangle.length < 3) return undefined;
  const normal = normalOf(triangle[0], triangle[1], triangle[2]);
  for (let i = 0; i < 3; i++)
    if (!(dot(normalOf(triangle[i], triangle[(i + 1) % 3], point), normal) > 0)) return undefined;
  return subtract(point, scale(normal, dot(subtract(point, triangle[0]), normal) / dot(normal, normal)));
}

/** The point of the first segment that is nearest to the second's line, if that is not an end. */
function nearestToLine([a, b]: Segment, [c, d]: Segment): Vec3 | undefined {
  const other = subtract(d, c);
  const normal = cross(subtract(b, a), other);
  const share = dot(cross(subtract(c, a), other), normal) / dot(normal, normal);
  return share > 0 && share < 1 ? between(a, b, share) : undefined;
}

function pointOfPiercing(segments: Segment[], triangle: Corners): Vec3 | undefined {
  if (triangle.length < 3) return undefined;
  for (const segment of segments) {
    const share = piercing(segment, triangle);
    if (share !== undefined) return between(...segment, share);
  }
  return undefined;
}

/** Unless one pierces the other, the nearest points are a corner and something of the other, or lie on two edges. */
export function nearestPoints(first: Corners, second: Corners): NearestPoints {
  const [own, other] = [segmentsOf(first), segmentsOf(second)];
  const crossing = pointOfPiercing(own, second) ?? pointOfPiercing(other, first);
  if (crossing) return { distance: 0, from: crossing, to: crossing };

  let best: NearestPoints = { distance: Infinity, from: first[0], to: second[0] };
  const offer = (from?: Vec3, to?: Vec3) => {
    if (!from || !to) return;
    const distance = length(subtract(to, from));
    if (distance < best.distance) best = { distance, from, to };
  };
  for (const corner of first) {
    offer(corner, footOn(corner, second));
    for (const segment of other) offer(corner, nearestOnSegment(corner, segment));
  }
  for (const corner of second) {
    offer(footOn(corner, first), corner);
    for (const segment of own) offer(nearestOnSegment(corner, segment), corner);
  }
  for (const segment of own) {
    for (const facing of other) {
      const point = nearestToLine(segment, facing);
      if (point) offer(point, nearestOnSegment(point, facing));
    }
  }
  if (best.distance >= DOUBTFUL) return best;
  if (simplicesTouch(first, second)) return { distance: 0, from: best.from, to: best.from };
  return { ...best, distance: best.distance || Number.EPSILON };
}
