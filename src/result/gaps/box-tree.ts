/**
 * A binary tree of boxes in three dimensions (a bounding volume hierarchy), held in flat arrays.
 * Invariant: a node's box holds those of all its items, and each node halves its items, so the depth is logarithmic.
 */
import type { Box } from '../../geometry/box.ts';

/** Moves the items about so that the one at `middle` has none greater before it and none less after it. */
export function selectMedian(items: Int32Array, start: number, end: number, middle: number, keys: Float64Array): void {
  let [low, high] = [start, end - 1];
  while (low < high) {
    const pivot = keys[items[middle]];
    let [i, j] = [low, high];
    while (i <= j) {
      while (keys[items[i]] < pivot) i++;
      while (keys[items[j]] > pivot) j--;
      if (i > j) break;
      const item = items[i];
      items[i++] = items[j];
      items[j--] = item;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
}

export class BoxTree {
  /** For each node, its lowest corner and then its highest. The root is node 0. */
  readonly limits: Float64Array;
  /** For a leaf, `-1 - item`. For any other node its second child; the first is the next node. */
  readonly links: Int32Array;

  /** @param boxes for each item, its lowest corner and then its highest */
  constructor(boxes: ArrayLike<number>) {
    const count = boxes.length / 6;
    this.links = new Int32Array(Math.max(2 * count - 1, 0));
    this.limits = new Float64Array(6 * this.links.length);
    const { links, limits } = this;
    const items = new Int32Array(count).map((_, item) => item);
    const centres = [0, 1, 2].map((axis) =>
      new Float64Array(count).map((_, item) => boxes[6 * item + axis] + boxes[6 * item + 3 + axis]),
    );
    const spreadOf = (keys: Float64Array, start: number, end: number) => {
      let [least, most] = [Infinity, -Infinity];
      for (let i = start; i < end; i++) {
        least = Math.min(least, keys[items[i]]);
        most = Math.max(most, keys[items[i]]);
      }
      return most - least;
    };
    const build = (node: number, start: number, end: number) => {
      if (end - start === 1) {
        links[node] = -1 - items[start];
        for (let i = 0; i < 6; i++) limits[6 * node + i] = boxes[6 * items[start] + i];
        return;
      }
      const spreads = centres.map((keys) => spreadOf(keys, start, end));
      const middle = (start + end) >> 1;
      selectMedian(items, start, end, middle, centres[spreads.indexOf(Math.max(...spreads))]);
      const second = (links[node] = node + 2 * (middle - start));
      build(node + 1, start, middle);
      build(second, middle, end);
      for (let i = 0; i < 6; i++)
        limits[6 * node + i] = (i < 3 ? Math.min : Math.max)(limits[6 * node + 6 + i], limits[6 * second + i]);
    };
    if (count > 0) build(0, 0, count);
  }

  get isEmpty(): boolean {
    return this.links.length === 0;
  }

  /** The items whose boxes meet this one. */
  meeting({ min, max }: Box): number[] {
    const { links, limits } = this;
    const found: number[] = [];
    const stack = this.isEmpty ? [] : [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      let meets = true;
      for (let axis = 0; axis < 3; axis++)
        meets &&= limits[6 * node + axis] <= max[axis] && limits[6 * node + 3 + axis] >= min[axis];
      if (!meets) continue;
      if (links[node] < 0) found.push(-1 - links[node]);
      else stack.push(links[node], node + 1);
    }
    return found;
  }

  /** The square of the distance from a node's box to that of a node in the other tree. */
  squaredDistance(node: number, other: BoxTree, otherNode: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [own, theirs] = [6 * node + axis, 6 * otherNode + axis];
      const apart = Math.max(
        0,
        this.limits[own] - other.limits[theirs + 3],
        other.limits[theirs] - this.limits[own + 3],
      );
      sum += apart * apart;
    }
    return sum;
  }

  /** The sum of the node's width, depth and height. */
  girthOf(node: number): number {
    const { limits } = this;
    const at = 6 * node;
    return limits[at + 3] - limits[at] + limits[at + 4] - limits[at + 1] + limits[at + 5] - limits[at + 2];
  }
}
