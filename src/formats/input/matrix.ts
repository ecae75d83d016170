/** Affine placements as 4 × 4 matrices, given row by row. The last row is not used. */
import { cross, dot, type Vec3 } from '../../geometry/vector.ts';

export type Matrix = ArrayLike<number>;

/** Places flat x, y, z points. */
export function transformed(points: ArrayLike<number>, matrix: Matrix): Float64Array {
  const moved = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0, row = 0; axis < 3; axis++, row += 4) {
      moved[i + axis] =
        matrix[row] * points[i] + matrix[row + 1] * points[i + 1] + matrix[row + 2] * points[i + 2] + matrix[row + 3];
    }
  }
  return moved;
}

/** The placement, followed by a move. */
export function movedBy(matrix: Matrix, move: Vec3): number[] {
  return Array.from(matrix, (value, at) => (at % 4 === 3 && at < 12 ? value + move[at >> 2] : value));
}

/** A mirror turns a solid inside out, unless its rings are reversed too. */
export function isMirror(matrix: Matrix): boolean {
  const row = (at: number): Vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]];
  return dot(row(0), cross(row(4), row(8))) < 0;
}

/** glTF and web-ifc give their matrices column by column. */
export const fromColumns = (columns: Matrix): number[] =>
  Array.from({ length: 16 }, (_, at) => columns[4 * (at % 4) + (at >> 2)]);
