/** What the mesh formats share: a solid's triangles, and its vertices as decimal text. */
import { triangulate } from '../../features/triangulate.ts';
import { decimalsOf, decimalsWithin, roundTo } from '../../geometry/decimal.ts';
import { toWorld } from '../../geometry/grid.ts';
import { pointAt } from '../../geometry/vector.ts';
import type { Solid, Solids } from '../../result/types.ts';

/** Vertex numbers, three a triangle. Every vertex is used, so the shells stay closed. */
export const trianglesOf = ({ vertices, shells }: Solid): number[] =>
  shells.flat().flatMap(({ rings }) => triangulate(vertices, rings));

/** `x y z` for each vertex, with no more digits than the grid has. */
export function vertexTexts(grid: Solids, { vertices }: Solid): string[] {
  const decimals = decimalsOf([grid.step, ...grid.origin], 0, 22);
  const textOf = (value: number) =>
    decimals <= decimalsWithin(Math.abs(value), 2 ** 50) ? roundTo(value, decimals) : value;
  return Array.from({ length: vertices.length / 3 }, (_, i) =>
    toWorld(grid, pointAt(vertices, i)).map(textOf).join(' '),
  );
}
