/** The cells of all pieces as one mesh, with the points that they use. */
import { InputError } from '../features/input-error.ts';
import { usedPoints } from '../features/mesh/equal-points.ts';
import { inUnits } from '../geometry/grid.ts';
import type { Subdivision } from './subdivision.ts';
import type { Cells } from './types.ts';

export function cellsOf(subdivision: Subdivision): Cells {
  const { grid, dimension } = subdivision.model;
  const numbers = subdivision.regionNumbers();
  const meshes = subdivision.pieces.map(({ cells, points }) => {
    if (!cells) throw new InputError('The cells were not kept. Run the overlay with keepCells.');
    return { ...usedPoints(points, Array.from(cells.corners)), regions: cells.regions };
  });
  const cellCount = meshes.reduce((sum, { regions }) => sum + regions.length, 0);
  const all: Cells = {
    points: new Float64Array(meshes.reduce((sum, { points }) => sum + points.length, 0)),
    corners: new Int32Array((dimension + 1) * cellCount),
    regions: new Int32Array(cellCount),
  };
  let [firstPoint, firstCell] = [0, 0];
  meshes.forEach(({ points, lists: [corners], regions }, piece) => {
    points.forEach((value, i) => (all.points[3 * firstPoint + i] = grid.origin[i % 3] + inUnits(grid, value)));
    corners.forEach((point, i) => (all.corners[(dimension + 1) * firstCell + i] = firstPoint + point));
    regions.forEach((region, i) => (all.regions[firstCell + i] = numbers[piece][region]));
    firstPoint += points.length / 3;
    firstCell += regions.length;
  });
  return all;
}
