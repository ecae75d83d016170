/**
 * The greatest distance from some faces to a boundary: a one-sided Hausdorff distance, in grid steps.
 *
 * The distance to one triangle is a convex function. So a face whose corners are all near the same triangle of the
 * boundary has no point that is further, and is done with. Any other face is split, at a point that is then measured.
 * Invariant: `distance` is that of a point that was measured, and no point of a searched face is further than `limit`.
 */
import { BoxIndex } from '../../features/mesh/box-index.ts';
import { boxOf, widened } from '../../geometry/box.ts';
import { between, length, subtract, type Vec3 } from '../../geometry/vector.ts';
import { distanceToTriangle } from '../snap/distances.ts';

/** The true distance is greater by at most this fraction of it, plus so many grid steps for the rounding of points. */
const PRECISION = 1e-5;
const ROUNDING = 1e-6;
/** Halving an edge so often comes down to the last digits of its ends. */
const MOST_HALVINGS = 50;
/** One split in so many halves the longest edge, so that the parts of a face are sure to shrink. */
const HALVING_TURN = 4;

/** A point that has been measured. */
export interface Probe {
  point: Vec3;
  /** Triangles of the boundary that are within the limit. The first is within `distance`. */
  near: number[];
}

export class Farthest {
  distance: number;
  private readonly triangles: Vec3[][];
  private readonly index: BoxIndex;
  private lastNear = 0;

  /**
   * @param triangles the boundary. In 2D each stands on its segment, so its distance in plan is the same
   * @param least a distance that is known already
   */
  constructor(triangles: Vec3[][], least: number) {
    this.distance = least;
    this.triangles = triangles;
    this.index = new BoxIndex(this.triangles.map((triangle) => boxOf(triangle.flat())));
  }

  /** Most points are dismissed by the triangle that was near the last one. For the others, the search widens. */
  measure(point: Vec3): Probe {
    let least = this.distanceTo(this.lastNear, point);
    for (let reach = Math.max(this.distance, 1); least > this.distance; reach = Math.min(4 * reach, least)) {
      for (const triangle of this.index.meeting(widened({ min: point, max: point }, reach))) {
        const distance = this.distanceTo(triangle, point);
        if (distance < least) [least, this.lastNear] = [distance, triangle];
        if (least <= this.distance) break;
      }
      if (least <= reach) this.distance = Math.max(this.distance, least);
    }
    return { point, near: [this.lastNear] };
  }

  /**
   * Searches a triangle or a segment. It is quickest if all corners of all faces were measured first.
   * @param mostParts after looking at so many, it leaves the rest of the face unsearched
   */
  search(face: Probe[], mostParts = Infinity): void {
    const open = [{ corners: face, splits: 1 }];
    for (let part = open.pop(), left = mostParts; part && left-- > 0; part = open.pop()) {
      const { corners, splits } = part;
      if (this.areNearOne(corners)) continue;
      const endsOf = (edge: number) => [corners[edge], corners[(edge + 1) % corners.length]];
      const lengths = corners.map((_, edge) => endsOf(edge)).map(([a, b]) => length(subtract(a.point, b.point)));
      const edges = [...corners.keys()].sort((a, b) => lengths[b] - lengths[a]);
      const doubtful = splits % HALVING_TURN ? edges.find((edge) => !this.areNearOne(endsOf(edge))) : undefined;
      const ends = endsOf(doubtful ?? edges[0]);
      const [a, b] = ends;
      const middle = doubtful === undefined ? this.measure(between(a.point, b.point, 1 / 2)) : this.watershed(a, b);
      for (const { near } of ends) middle.near.push(...near.filter((one) => this.isNewlyNear(one, middle)));
      for (const end of ends)
        open.push({ corners: corners.map((one) => (one === end ? middle : one)), splits: splits + 1 });
    }
  }

  private get limit(): number {
    return this.distance * (1 + PRECISION) + ROUNDING;
  }

  private distanceTo(triangle: number, point: Vec3): number {
    return distanceToTriangle(point, this.triangles[triangle]);
  }

  private isNewlyNear(triangle: number, { point, near }: Probe): boolean {
    return !near.includes(triangle) && this.distanceTo(triangle, point) <= this.limit;
  }

  private areNearOne(probes: Probe[]): boolean {
    const isNearAll = (triangle: number) =>
      probes.every(({ point, near }) => near.includes(triangle) || this.distanceTo(triangle, point) <= this.limit);
    return probes.some(({ near }) => near.some(isNearAll));
  }

  /** A point between the two that is near both their triangles, or near neither. */
  private watershed(a: Probe, b: Probe): Probe {
    let [low, high, point] = [a.point, b.point, a.point];
    for (let turn = 0; turn < MOST_HALVINGS; turn++) {
      point = between(low, high, 1 / 2);
      const isNearFirst = this.distanceTo(a.near[0], point) <= this.limit;
      if (isNearFirst === this.distanceTo(b.near[0], point) <= this.limit) break;
      if (isNearFirst) low = point;
      else high = point;
    }
    return this.measure(point);
  }
}
