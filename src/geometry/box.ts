/** Closed, axis-aligned boxes. An empty box has `min` above `max`. */
import { add, scale, subtract, type Vec3 } from './vector.ts';

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** A rectangle in plan. */
export type Rectangle = [minX: number, minY: number, maxX: number, maxY: number];

/** The box around an array of x, y, z triples. */
export function boxOf(points: ArrayLike<number>): Box {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < points.length; at += 3) {
      const value = points[at];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    min[axis] = low;
    max[axis] = high;
  }
  return { min, max };
}

export function boxAround(boxes: Iterable<Box>): Box {
  const { min, max } = boxOf([]);
  for (const box of boxes) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], box.min[axis]);
      max[axis] = Math.max(max[axis], box.max[axis]);
    }
  }
  return { min, max };
}

export const isEmptyBox = (box: Box): boolean => !(box.min[0] <= box.max[0]);

/** The length of the box's longest edge. */
export const extentOf = ({ min, max }: Box): number => Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2], 0);

export const middleOf = ({ min, max }: Box): Vec3 => scale(add(min, max), 0.5);

/** The box with a margin all round. */
export const widened = ({ min, max }: Box, by: number): Box => ({
  min: subtract(min, [by, by, by]),
  max: add(max, [by, by, by]),
});

/** The box as measured from a point. */
export const movedBack = ({ min, max }: Box, by: Vec3): Box => ({ min: subtract(min, by), max: subtract(max, by) });

/** Boxes that only touch meet too. */
export function boxesMeet(a: Box, b: Box): boolean {
  for (let axis = 0; axis < 3; axis++) if (a.min[axis] > b.max[axis] || b.min[axis] > a.max[axis]) return false;
  return true;
}

export const widenedInPlan = (rectangle: Rectangle, margin: number): Rectangle =>
  rectangle.map((value, i) => value + (i < 2 ? -margin : margin)) as Rectangle;

/** Whether the box, moved by x and y, meets or touches one of the rectangles. */
export const meetsInPlan = ({ min, max }: Box, rectangles: Rectangle[], [x, y]: Vec3 = [0, 0, 0]): boolean =>
  rectangles.some(
    (one) => min[0] + x <= one[2] && max[0] + x >= one[0] && min[1] + y <= one[3] && max[1] + y >= one[1],
  );
