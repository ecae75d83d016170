/** Affine placements as 4 × 4 matrices, given row by row. The last row is not used. */
import { roundTo } from '../../geometry/decimal.ts';
import { cross, dot, type Vec3 } from '../../geometry/vector.ts';

export type Matrix = ArrayLike<number>;

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Places flat x, y, z points. Rounding takes off the noise of the arithmetic, so that what was level stays level. */
export function transformed(points: ArrayLike<number>, matrix: Matrix, decimals = 9): Float64Array {
  const moved = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0, row = 0; axis < 3; axis++, row += 4) {
      moved[i + axis] =
        matrix[row] * points[i] + matrix[row + 1] * points[i + 1] + matrix[row + 2] * points[i + 2] + matrix[row + 3];
    }
  }
  return moved.map((value) => roundTo(value, decimals) + 0);
}

/** The placement `inner`, followed by `outer`. */
export function composed(outer: Matrix, inner: Matrix): number[] {
  return Array.from({ length: 16 }, (_, at) => {
    const [row, column] = [at - (at % 4), at % 4];
    const turned = outer[row] * inner[column] + outer[row + 1] * inner[4 + column] + outer[row + 2] * inner[8 + column];
    return column === 3 ? turned + outer[row + 3] : turned;
  });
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
