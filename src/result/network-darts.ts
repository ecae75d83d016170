/** The network of a finished overlay as a map of darts, with what each cell and each face lies in. */
import type { Triangulation } from '../delaunay/delaunay.ts';
import type { Rectangle } from '../geometry/box.ts';
import { CellDarts } from '../network/darts/cell-darts.ts';
import { NONE } from '../network/network.ts';
import { TILE } from '../overlay/job.ts';
import { worldOf } from './2d/world.ts';
import type { Subdivision } from './subdivision.ts';
import { locatorOf, wholeRun } from './whole-network.ts';

/** Cells that fill a box around all features. Positions are in the world, and those of crossings are rounded. */
export interface OverlayNetwork extends Triangulation {
  /** The keys of the features that the dart's cell lies in. */
  featuresOf(dart: number): string[];
  /** The keys of the features that have the dart's face in a facet, or in 2D its edge in a ring or a line. */
  marksOf(dart: number): string[];
  /** A dart of a cell that has the point inside or on it, by the exact vertices. Undefined beyond the box. */
  locate(point: readonly [x: number, y: number, z?: number]): number | undefined;
}

export function networkDartsOf(subdivision: Subdivision, bbox?: Rectangle): OverlayNetwork {
  const run = wholeRun(subdivision, bbox);
  const { network, centre, job } = run;
  const { dimension, size, labels, marks } = network;
  // The network's own numbers have gaps, where cells were freed.
  const live = new Int32Array(network.cellLimit).map((_, cell) => cell).filter((cell) => network.isLive(cell));
  const numbers = new Int32Array(network.cellLimit);
  live.forEach((cell, number) => (numbers[cell] = number));
  const faces = new Int32Array(size * live.length).map((_, i) => 4 * live[Math.floor(i / size)] + (i % size));
  const corners = faces.map((face) => network.corners[face]);
  const neighbours = faces.map((face) => {
    const beyond = network.neighbours[face];
    return beyond === NONE ? NONE : size * numbers[beyond >> 2] + (beyond & 3);
  });

  const world = worldOf(subdivision.model.grid);
  const positionOf = (vertex: number) =>
    network.points
      .position(vertex)
      .slice(0, dimension)
      .map((steps, axis) => world(steps + centre[axis], axis));
  const darts = new CellDarts({ dimension, corners, neighbours }, size, positionOf);
  const cellOf = (dart: number) => {
    const cell = live[darts.cellOf(dart)];
    if (cell === undefined) throw new RangeError(`${dart} is not a dart of this network.`);
    return cell;
  };
  const keysOf = (features: number[]) => subdivision.keysOf(features.filter((feature) => feature !== TILE));
  const find = locatorOf(subdivision, run);
  return Object.assign(darts, {
    cells: corners,
    convex: true as const,
    featuresOf(dart: number) {
      const features = labels.featuresOf(network.cellLabels[cellOf(dart)]);
      return job.tile && features[0] !== TILE ? [] : keysOf(features);
    },
    marksOf(dart: number) {
      const cell = cellOf(dart);
      const mark = network.faceMarks[4 * cell + network.slotOf(cell, darts.verticesOf(dart)[dimension])];
      const features = new Set(marks.facetsOf(mark).map((facet) => marks.facets[facet].feature));
      return keysOf([...features].sort((a, b) => a - b));
    },
    locate(point: readonly [x: number, y: number, z?: number]) {
      const found = find(point);
      return found && darts.dartOf(numbers[found.cell], found.simplex);
    },
  });
}
