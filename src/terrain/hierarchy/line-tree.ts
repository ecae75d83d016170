/**
 * A line, or an area's boundary, at every scale: a binary tree over its segments in their order, with a box around each
 * run. A question about a triangle looks only at the runs near it, and stops at the first that lies wholly inside.
 * Every answer is exact.
 */
import { orient2d } from 'robust-predicates';

/** Positive if (x, y) is to the left of the line through two points, which start at `from` and `to` in the array. */
const sideOf = (points: Float64Array, from: number, to: number, x: number, y: number): number =>
  -orient2d(points[from], points[from + 1], points[to], points[to + 1], x, y);

export class LineTree {
  private readonly points: Float64Array;
  private readonly ends: Uint32Array;
  /** Segment `s` is node `leaves + s`. Node 1 is the root, and node `n` has the halves `2n` and `2n + 1`. */
  private readonly leaves: number;
  /** For each node: least x and y, greatest x and y. A node without segments has an empty box. */
  private readonly boxes: Float64Array;
  /** x and y of the corners of the triangle that is asked about, and then its box. */
  private readonly asked = new Float64Array(10);

  /** @param ends point numbers, two a segment */
  constructor(points: Float64Array, ends: Uint32Array) {
    this.points = points;
    this.ends = ends;
    const leaves = (this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, ends.length / 2))));
    const boxes = (this.boxes = new Float64Array(8 * leaves).map((_, i) => (i % 4 < 2 ? Infinity : -Infinity)));
    for (let node = leaves + ends.length / 2 - 1; node > 0; node--) {
      for (let i = 0; i < 4; i++) {
        const first = node < leaves ? boxes[8 * node + i] : points[3 * ends[2 * (node - leaves)] + (i % 2)];
        const second = node < leaves ? boxes[8 * node + 4 + i] : points[3 * ends[2 * (node - leaves) + 1] + (i % 2)];
        boxes[4 * node + i] = i < 2 ? Math.min(first, second) : Math.max(first, second);
      }
    }
  }

  get box(): [number, number, number, number] {
    return [this.boxes[4], this.boxes[5], this.boxes[6], this.boxes[7]];
  }

  /** Whether any segment has a point in the triangle or on its boundary. The triangle is counter-clockwise. */
  meets(points: Float64Array, corners: Uint32Array, triangle: number): boolean {
    const { asked } = this;
    for (let i = 0; i < 6; i++) asked[i] = points[3 * corners[3 * triangle + (i >> 1)] + (i % 2)];
    for (let axis = 0; axis < 2; axis++) {
      asked[6 + axis] = Math.min(asked[axis], asked[2 + axis], asked[4 + axis]);
      asked[8 + axis] = Math.max(asked[axis], asked[2 + axis], asked[4 + axis]);
    }
    return this.runMeets(1);
  }

  /** How often the segments wind around a point that is on none of them. */
  windingAt(x: number, y: number, node = 1): number {
    const { boxes, points, ends, leaves } = this;
    // The ray goes toward greater x. A segment has its lower end and not its upper one.
    if (!(boxes[4 * node + 1] <= y && y < boxes[4 * node + 3] && x <= boxes[4 * node + 2])) return 0;
    if (node < leaves) return this.windingAt(x, y, 2 * node) + this.windingAt(x, y, 2 * node + 1);
    const [from, to] = [3 * ends[2 * (node - leaves)], 3 * ends[2 * (node - leaves) + 1]];
    const rise = Math.sign(points[to + 1] - points[from + 1]);
    return rise * sideOf(points, from, to, x, y) > 0 ? rise : 0;
  }

  /** Two convex shapes are apart exactly if one lies wholly beyond an edge of the other. */
  private runMeets(node: number): boolean {
    const { asked, boxes, points, ends, leaves } = this;
    const [west, south, east, north] = [boxes[4 * node], boxes[4 * node + 1], boxes[4 * node + 2], boxes[4 * node + 3]];
    if (west > asked[8] || south > asked[9] || east < asked[6] || north < asked[7]) return false;
    if (node < leaves) {
      let isInside = true;
      for (let from = 4, to = 0; to < 6; from = to, to += 2) {
        const [rises, runsEast] = [asked[to + 1] > asked[from + 1], asked[to] > asked[from]];
        // The box's corner that is farthest to the left of this edge, and then that farthest to the right.
        if (sideOf(asked, from, to, rises ? west : east, runsEast ? north : south) < 0) return false;
        isInside &&= sideOf(asked, from, to, rises ? east : west, runsEast ? south : north) >= 0;
      }
      return isInside || this.runMeets(2 * node) || this.runMeets(2 * node + 1);
    }
    const [a, b] = [3 * ends[2 * (node - leaves)], 3 * ends[2 * (node - leaves) + 1]];
    let sides = 0;
    for (let from = 4, to = 0; to < 6; from = to, to += 2) {
      const isBeyond = sideOf(asked, from, to, points[a], points[a + 1]) < 0;
      if (isBeyond && sideOf(asked, from, to, points[b], points[b + 1]) < 0) return false;
      sides += Math.sign(sideOf(points, a, b, asked[to], asked[to + 1]));
    }
    return Math.abs(sides) < 3;
  }
}
