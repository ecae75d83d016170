/** The one decimal grid that all input lands on. Grid coordinates are integers, held in doubles. */
import type { Vec3 } from './vector.ts';

/** A grid point `p` stands for `origin + p * step`. */
export interface Grid {
  origin: Vec3;
  step: number;
}

/** A length (power 1), area (2) or volume (3) in grid steps, in the input's units. */
export function inUnits(grid: Grid, size: number, power = 1): number {
  // 0.001 is not a double, but 1000 is: dividing by it rounds once.
  const perUnit = Math.round(1 / grid.step);
  return 1 / perUnit === grid.step ? size / perUnit ** power : size * grid.step ** power;
}

export function toWorld(grid: Grid, point: Vec3): Vec3 {
  return point.map((value, axis) => grid.origin[axis] + inUnits(grid, value)) as Vec3;
}
