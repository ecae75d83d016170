/** A point in each chamber of a complex of triangles. */
import { Edges } from '../../../features/mesh/edges.ts';
import { centreOf, nextCorner, previousCorner, triangleOf } from '../../../features/mesh/mesh.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { orientation3d } from '../../../geometry/orientation.ts';
import { add, dot, length, scale, subtract, unit, type Vec3 } from '../../../geometry/vector.ts';
import type { Complex, SnapTriangle } from '../../../result/snap/complex.ts';
import { distanceToTriangle } from '../../../result/snap/distances.ts';

/** A seed is tried behind so many of a lining's triangles, the widest first. */
const TRIED = 12;

/**
 * The sides of the triangles, in sets that line one chamber. Side `2 * t` is the back of triangle `t`, and the next its
 * front. Around an edge, each triangle faces the next in the exact order of their angles.
 */
function liningsOf(points: Float64Array, corners: number[]): number[][] {
  const edges = new Edges({ corners });
  const linings = new DisjointSets((2 * corners.length) / 3);
  for (const first of edges.firsts) {
    const [a, b] = [corners[first], corners[nextCorner(first)]];
    const turn = (from: number, to: number) =>
      Math.sign(orientation3d(points, a, b, corners[previousCorner(from)], corners[previousCorner(to)]));
    const [, ...others] = edges.halfEdgesAlong(first);
    const around = [first, ...others.sort((p, q) => turn(first, q) - turn(first, p) || turn(q, p))];
    // A triangle that runs from a to b has its front toward greater angles.
    const ahead = (halfEdge: number) => 2 * triangleOf(halfEdge) + Number(corners[halfEdge] === a);
    around.forEach((halfEdge, i) => linings.join(ahead(halfEdge), ahead(around[(i + 1) % around.length]) ^ 1));
  }
  return linings.sets();
}

/** The radius of the circle within the triangle. */
function widthOf(complex: Complex, { corners }: SnapTriangle): number {
  const sides = corners.map((corner, i) => length(subtract(complex.at(corner), complex.at(corners[(i + 1) % 3]))));
  return length(complex.normalOf(corners)) / (sides[0] + sides[1] + sides[2]);
}

/**
 * No other triangle is within some distance of a triangle's middle, so the point half as far along its normal is in the
 * chamber on that side. A lining of negative volume goes around a cavity, whose chamber has another lining or is the
 * space around everything.
 */
export function seedsOf(complex: Complex): { at: Vec3; region: number }[] {
  const triangles = [...complex.triangles];
  const inward = (side: number) => scale(complex.normalOf(triangles[side >> 1].corners), side & 1 ? 1 : -1);
  const corners = triangles.flatMap((triangle) => triangle.corners);
  return liningsOf(complex.points, corners).flatMap((sides) => {
    const cornerOf = (side: number) => complex.at(corners[3 * (side >> 1)]);
    const apex = cornerOf(sides[0]);
    if (sides.reduce((sum, side) => sum + dot(inward(side), subtract(apex, cornerOf(side))), 0) <= 0) return [];
    const widest = sides
      .map((side) => ({ side, width: widthOf(complex, triangles[side >> 1]) }))
      .sort((p, q) => q.width - p.width);
    let best = { side: sides[0], middle: apex, room: -1 };
    for (const { side, width } of widest.slice(0, TRIED)) {
      if (width <= best.room) break;
      const triangle = triangles[side >> 1];
      const middle = centreOf(complex.points, triangle.corners);
      let room = width;
      for (const other of complex.near(triangle.corners, width)) {
        const points = other.corners.map((corner) => complex.at(corner));
        if (other !== triangle) room = Math.min(room, distanceToTriangle(middle, points));
      }
      if (room > best.room) best = { side, middle, room };
    }
    const { object } = triangles[best.side >> 1][best.side & 1 ? 'front' : 'back'];
    return { at: add(best.middle, scale(unit(inward(best.side)), best.room / 2)), region: object };
  });
}
