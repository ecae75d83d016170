/** A CityJSON list of vertices. They stay as the file has them, and are scaled as each feature takes its own. */
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import { isNumbers } from '../input/json.ts';

export class VertexList {
  scale: Vec3 = [1, 1, 1];
  shift: Vec3 = [0, 0, 0];

  /**
   * @param values x, y, z of each vertex
   * @param firstBad the first entry that is not three numbers, if there is one
   */
  constructor(
    readonly values: Int32Array | Float64Array,
    readonly firstBad?: number,
  ) {}

  static of(list: unknown[]): VertexList {
    const values = new Float64Array(3 * list.length);
    for (let at = 0; at < list.length; at++) {
      const vertex = list[at];
      if (!isNumbers(vertex, 3)) return new VertexList(values, at);
      for (let axis = 0; axis < 3; axis++) values[3 * at + axis] = vertex[axis];
    }
    return new VertexList(values);
  }

  get count(): number {
    return this.values.length / 3;
  }

  at(vertex: number): Vec3 {
    return this.scaled(pointAt(this.values, vertex));
  }

  /** Scales some of the values in place. As `inUnits` does it: 0.001 is not a double, but 1000 is, so dividing by that rounds once. */
  scaled<Points extends Float64Array | Vec3>(points: Points): Points {
    for (let axis = 0; axis < 3; axis++) {
      const [step, shift] = [this.scale[axis], this.shift[axis]];
      const perUnit = Math.round(1 / step);
      const [times, over] = 1 / perUnit === step ? [1, perUnit] : [step, 1];
      for (let at = axis; at < points.length; at += 3) points[at] = (points[at] * times) / over + shift;
    }
    return points;
  }
}
