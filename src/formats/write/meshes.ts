/** What the mesh formats share: a face's triangles, and a solid's vertices as decimal text. */
import type { Face } from '../../features/feature.ts';
import { triangulate } from '../../features/triangulate.ts';
import { decimalsOf, decimalsWithin, MAX_DECIMALS, roundTo } from '../../geometry/decimal.ts';
import { toWorld } from '../../geometry/grid.ts';
import { pointAt } from '../../geometry/vector.ts';
import type { Solid, Solids } from '../../result/types.ts';

/** Every vertex of the face is used, so the shells stay closed. */
export function trianglesOf(vertices: Float64Array, { rings }: Face): [number, number, number][] {
  const corners = triangulate(vertices, rings);
  return Array.from({ length: corners.length / 3 }, (_, triangle) => pointAt(corners, triangle));
}

/** `x y z` for each vertex, with no more digits than the grid has. */
export function vertexTexts(grid: Solids, { vertices }: Solid): string[] {
  const decimals = decimalsOf([grid.step, ...grid.origin], 0, MAX_DECIMALS);
  // Beyond 2^50 steps, rounding would add more error than it takes away.
  const textOf = (value: number) =>
    decimals <= decimalsWithin(Math.abs(value), 2 ** 50) ? roundTo(value, decimals) : value;
  return Array.from({ length: vertices.length / 3 }, (_, i) =>
    toWorld(grid, pointAt(vertices, i)).map(textOf).join(' '),
  );
}
