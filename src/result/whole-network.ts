/**
 * All features of a result in one network, for answers that go from cell to cell. An overlay keeps only pieces, one for
 * each group or tile, so this inserts the features again.
 */
import { check } from '../features/expect.ts';
import { Chooser } from '../geometry/chooser.ts';
import { areaOf, signOf, volumeOf, type ExactPoint } from '../geometry/exact.ts';
import type { Rectangle } from '../geometry/box.ts';
import { jobOf, membersOf } from '../jobs/divide.ts';
import { walkToPoint } from '../network/locate.ts';
import { NONE } from '../network/network.ts';
import { Run } from '../overlay/run.ts';
import { POINT } from './arguments.ts';
import { onGrid } from './point-query.ts';
import type { Subdivision } from './subdivision.ts';

/** Features that are still queued, lie beyond the rectangle, or were in a job that failed, are in no piece. */
function featuresInPieces({ pieces }: Subdivision): Set<number> {
  return new Set(
    pieces.flatMap(({ regions, facets, dots, stretches = [], sites = [] }) => [
      ...regions.flatMap(({ features }) => features),
      ...facets.filter((_, i) => i % 2 === 0),
      ...[...dots, ...stretches, ...sites].map(({ feature }) => feature),
    ]),
  );
}

/** Its network has no cells if the result has no features. */
export function wholeRun(subdivision: Subdivision, bbox?: Rectangle): Run {
  const { model } = subdivision;
  const present = featuresInPieces(subdivision);
  const members = membersOf(model).filter(({ member }) => present.has(member.feature));
  if (members.length === 0) return new Run({ dimension: model.dimension, centre: [0, 0, 0], members: [] }).finish();
  // A rectangle may reach to infinity.
  const tile = bbox?.map((value, i) => {
    const steps = Math.round((value - model.grid.origin[i % 2]) / model.grid.step);
    return Math.min(Math.max(steps, model.box.min[i % 2] - 1), model.box.max[i % 2] + 1);
  });
  return new Run(jobOf(model, members, {}, tile as Rectangle | undefined)).finish();
}

/**
 * Makes the function that gives a cell that has a point of the world, and the vertices of the smallest simplex that has
 * it; undefined beyond the network's box. It is exact for the decimals that the point is written with.
 */
export function locatorOf({ model: { grid, dimension } }: Subdivision, { network, centre }: Run) {
  const chooser = new Chooser();
  let last = network.homes[0];
  return (point: readonly [x: number, y: number, z?: number]): { cell: number; simplex: number[] } | undefined => {
    check('point', point, POINT);
    if (network.cellCount === 0) return undefined;
    const given = onGrid(grid, [point[0], point[1], point[2] ?? 0], dimension);
    const [x, y, z] = centre.map((value, axis) => given[axis] - BigInt(value) * given[3]);
    const at: ExactPoint = [x, y, z, given[3]];
    const sideOf = (cell: number, slot: number) => {
      const [a, b, c] = network.verticesOfFace(4 * cell + slot).map((vertex) => network.points.exact(vertex));
      return signOf(dimension === 2 ? areaOf(a, b, at) : volumeOf(a, b, c, at));
    };
    const cross = (cell: number, slot: number) => {
      const beyond = network.neighbours[4 * cell + slot];
      return beyond === NONE ? undefined : beyond >> 2;
    };
    const isBeyond = (cell: number, slot: number) => sideOf(cell, slot) < 0;
    const cell = walkToPoint({ size: network.size, isBeyond, cross }, last, chooser);
    if (cell === undefined) return undefined;
    last = cell;
    return { cell, simplex: network.verticesOfCell(cell).filter((_, slot) => sideOf(cell, slot) > 0) };
  };
}
