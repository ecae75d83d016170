/** Triangles, segments and points in a tree of boxes, for finding what is nearest. Everything is in grid steps. */
import { dot, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { comesFirst, rankOf } from '../rank.ts';
import { BoxTree } from './box-tree.ts';
import { nearestPoints, type NearestPoints } from './nearest-points.ts';
import { type Corners, heightOf, segmentsOf, turnSeenAlong } from './simplices-meet.ts';

/** Once points are found, others must be nearer by this fraction. That passes over the many ties of parallel faces. */
const GAIN = 1e-12;

/** How far apart the two are along a direction of length 1. They cannot be nearer than that. */
function apartAlong(direction: Vec3, first: Corners, second: Corners): number {
  let least = Infinity;
  for (const from of first) for (const to of second) least = Math.min(least, dot(subtract(to, from), direction));
  return least;
}

/** What decides between nearest points: the distance, and where that is equal, the lowest x, y and z. */
export const orderOfNearest = ({ distance, from, to }: NearestPoints): number[] => [rankOf(distance), ...from, ...to];

export class SimplexTree {
  readonly simplices: Corners[];
  private readonly tree: BoxTree;

  constructor(simplices: Corners[]) {
    this.simplices = simplices;
    const boxes = new Float64Array(6 * simplices.length);
    simplices.forEach(([a, b = a, c = a], item) => {
      for (let axis = 0; axis < 3; axis++) {
        boxes[6 * item + axis] = Math.min(a[axis], b[axis], c[axis]);
        boxes[6 * item + 3 + axis] = Math.max(a[axis], b[axis], c[axis]);
      }
    });
    this.tree = new BoxTree(boxes);
  }

  /** Nothing if they are further apart than `reach`. Both trees are descended together, the nearer boxes first. */
  nearestTo(other: SimplexTree, reach = Infinity): NearestPoints | undefined {
    const [own, theirs] = [this.tree, other.tree];
    let best: NearestPoints | undefined;
    let direction: Vec3 | undefined;

    const measure = (first: Corners, second: Corners) => {
      if (direction && apartAlong(direction, first, second) > reach) return;
      const found = nearestPoints(first, second);
      const isBest = found.distance <= reach;
      if (isBest) [best, reach] = [found, found.distance * (1 - GAIN)];
      // Over less than a step, rounding blurs the direction, and the bound that it gives might hide a touch.
      if (isBest || !best)
        direction = reach < 1 ? undefined : scale(subtract(found.to, found.from), 1 / found.distance);
    };
    const descend = (a: number, b: number, squared: number) => {
      if (squared > reach * reach || best?.distance === 0) return;
      const [linkA, linkB] = [own.links[a], theirs.links[b]];
      if (linkA < 0 && linkB < 0) return measure(this.simplices[-1 - linkA], other.simplices[-1 - linkB]);
      const splitsOwn = linkB < 0 || (linkA >= 0 && own.girthOf(a) > theirs.girthOf(b));
      const [a1, b1, a2, b2] = splitsOwn ? [a + 1, b, linkA, b] : [a, b + 1, a, linkB];
      const [first, second] = [own.squaredDistance(a1, theirs, b1), own.squaredDistance(a2, theirs, b2)];
      if (first <= second) descend(a1, b1, first);
      descend(a2, b2, second);
      if (first > second) descend(a1, b1, first);
    };
    if (!own.isEmpty && !theirs.isEmpty) descend(0, 0, own.squaredDistance(0, theirs, 0));
    return best;
  }

  /**
   * Of all the points that are as near as those found, the first by `orderOfNearest`. Which of them `nearestTo` finds
   * depends on the trees, and so on how much of a feature they hold. This does not.
   */
  firstAsNear(other: SimplexTree, found: NearestPoints): NearestPoints {
    const [own, theirs] = [this.tree, other.tree];
    const reach = found.distance * (1 + 1e-9);
    const direction = reach < 1 ? undefined : scale(subtract(found.to, found.from), 1 / found.distance);
    let best = found;
    const descend = (a: number, b: number): void => {
      if (own.squaredDistance(a, theirs, b) > reach * reach) return;
      const [linkA, linkB] = [own.links[a], theirs.links[b]];
      if (linkB < 0 ? linkA >= 0 : linkA >= 0 && own.girthOf(a) > theirs.girthOf(b))
        return [a + 1, linkA].forEach((half) => descend(half, b));
      if (linkB >= 0) return [b + 1, linkB].forEach((half) => descend(a, half));
      const [first, second] = [this.simplices[-1 - linkA], other.simplices[-1 - linkB]];
      if (first.every(([x]) => x > best.from[0]) || (direction && apartAlong(direction, first, second) > reach)) return;
      const points = nearestPoints(first, second);
      if (points.distance <= reach && comesFirst(orderOfNearest(points), orderOfNearest(best))) best = points;
    };
    if (!own.isEmpty && !theirs.isEmpty) descend(0, 0);
    return best;
  }

  /**
   * Whether these faces, which must be closed and oriented, wind around a point that is on none of them. The ray goes up
   * in 3D and along y in 2D, from the point moved aside by less than any distance, so that it meets no edge or corner.
   */
  windsAround(point: Vec3, dimension: 2 | 3): boolean {
    const passes = (a: Vec3, b: Vec3) => Math.sign(turnSeenAlong(2, a, b, point) || a[1] - b[1] || b[0] - a[0]);
    const ray = { min: point, max: point.with(dimension - 1, Infinity) as Vec3 };
    let winding = 0;
    for (const face of this.tree.meeting(ray).map((item) => this.simplices[item])) {
      const [a, b, c] = face;
      if (dimension === 3) {
        const side = Math.sign(heightOf(a, b, c, point));
        if (segmentsOf(face).every((edge) => passes(...edge) === -side)) winding += side;
      } else if (a[0] <= point[0] !== b[0] <= point[0]) {
        const side = turnSeenAlong(2, a, b, point);
        if (side === Math.sign(a[0] - b[0])) winding += side;
      }
    }
    return winding !== 0;
  }
}
