/**
 * A box cut by one plane after another, exactly. In 2D it is only its floor.
 * Invariant: every corner is made from three of the given planes, never from other corners, so its numbers stay short.
 */
import type { Box } from '../geometry/box.ts';
import { type ExactPlane, type ExactPoint, heightOver, meet, signOf } from '../geometry/exact.ts';

interface Corner {
  point: ExactPoint;
  /** The plane of the face beyond the edge that leaves this corner. */
  beyond: ExactPlane;
}

export interface ConvexFace {
  /** Its front is outside. */
  plane: ExactPlane;
  /** Counter-clockwise from outside. Faces that meet at a point have the same object for it. */
  ring: Corner[];
}

/** The six faces of a box of grid points, or in 2D the rectangle at height 0, as seen from above. */
export function facesOfBox({ min, max }: Box, dimension: 2 | 3): ConvexFace[] {
  const ends = [min, max].map((end) => end.map((value, axis) => BigInt(axis < dimension ? value : 0)));
  // Bit k of a point's number, and `end` of a wall, say whether it is at the high end of an axis.
  const points = [0, 1, 2, 3, 4, 5, 6, 7].map((bits): ExactPoint => [
    ends[bits & 1][0],
    ends[(bits >> 1) & 1][1],
    ends[bits >> 2][2],
    1n,
  ]);
  const wall = (axis: number, end: number): ExactPlane => {
    const way = end ? 1n : -1n;
    return [axis === 0 ? way : 0n, axis === 1 ? way : 0n, axis === 2 ? way : 0n, -way * ends[end][axis]];
  };
  const face = (axis: number, end: number): ConvexFace => {
    const [u, v] = end ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
    const at = (alongU: number, alongV: number) => points[(end << axis) | (alongU << u) | (alongV << v)];
    const ring = [
      { point: at(0, 0), beyond: wall(v, 0) },
      { point: at(1, 0), beyond: wall(u, 1) },
      { point: at(1, 1), beyond: wall(v, 1) },
      { point: at(0, 1), beyond: wall(u, 0) },
    ];
    return { plane: wall(axis, end), ring };
  };
  return dimension === 2 ? [face(2, 1)] : [0, 1, 2].flatMap((axis) => [face(axis, 0), face(axis, 1)]);
}

/** What lies behind the plane. There are no faces if that has no volume, or in 2D no area. */
export function behind(faces: ConvexFace[], plane: ExactPlane, dimension: 2 | 3): ConvexFace[] {
  const sides = new Map<ExactPoint, number>();
  for (const { ring } of faces) {
    for (const { point } of ring) if (!sides.has(point)) sides.set(point, signOf(heightOver(plane, point)));
  }
  if (![...sides.values()].includes(1)) return faces;
  const sideOf = (point: ExactPoint) => sides.get(point) ?? 0;

  const crossings: { from: ExactPoint; to: ExactPoint; point: ExactPoint }[] = [];
  const crossing = (face: ConvexFace, { point: from, beyond }: Corner, to: ExactPoint): ExactPoint => {
    const known = crossings.find((other) => other.from === to && other.to === from);
    if (!known) crossings.push({ from, to, point: meet(face.plane, beyond, plane) });
    return (known ?? crossings[crossings.length - 1]).point;
  };
  const kept = faces
    .filter(({ ring }) => ring.some(({ point }) => sideOf(point) < 0))
    .map((face): ConvexFace => {
      const ring: Corner[] = [];
      face.ring.forEach((corner, i) => {
        const next = face.ring[(i + 1) % face.ring.length].point;
        const [here, there] = [sideOf(corner.point), sideOf(next)];
        if (here <= 0) ring.push(here === 0 && there >= 0 ? { point: corner.point, beyond: plane } : corner);
        if (here * there < 0)
          ring.push({ point: crossing(face, corner, next), beyond: here < 0 ? plane : corner.beyond });
      });
      return { plane: face.plane, ring };
    });
  return dimension === 2 || kept.length === 0 ? kept : [...kept, capOf(kept, plane)];
}

/** The face in the plane. It runs backward along the edges that the other faces have there. */
function capOf(faces: ConvexFace[], plane: ExactPlane): ConvexFace {
  const edges = new Map<ExactPoint, { to: ExactPoint; beyond: ExactPlane }>();
  for (const face of faces) {
    const at = face.ring.findIndex(({ beyond }) => beyond === plane);
    if (at >= 0)
      edges.set(face.ring[(at + 1) % face.ring.length].point, { to: face.ring[at].point, beyond: face.plane });
  }
  const ring: Corner[] = [];
  let [point] = edges.keys();
  for (let edge = edges.get(point); edge && ring.length < edges.size; edge = edges.get((point = edge.to))) {
    ring.push({ point, beyond: edge.beyond });
  }
  return { plane, ring };
}
