/** Rectangles that cover a box without overlap: squares, or halves of halves that hold equal work. All lie on the grid. */
import { InputError } from '../../features/input-error.ts';
import type { Box, Rectangle } from '../../geometry/box.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { type Grid, inUnits } from '../../geometry/grid.ts';
import { MOST_TILES } from '../split-options.ts';
import type { WorkSample } from './work-sample.ts';

/** A cell is a rectangle that may become a tile. All is in grid steps. */
export interface Tiling {
  /** Calls `visit` for each cell that meets the closed rectangle. */
  cellsMeeting(minX: number, minY: number, maxX: number, maxY: number, visit: (cell: number) => void): void;
  rectangleOf(cell: number): Rectangle;
}

/** As an overlay puts its rectangle on the grid. */
const inSteps = ({ origin, step }: Grid, value: number, axis: number): number =>
  Math.round((value - origin[axis]) / step);

/** The shortest decimal that an overlay takes to this step of the grid. */
export function inWorld(grid: Grid, steps: number, axis: number): number {
  const exact = grid.origin[axis] + inUnits(grid, steps);
  const near = Array.from({ length: 17 }, (_, digits) => Number(exact.toPrecision(digits + 1)));
  return (
    near.find((value) => Math.abs(value - exact) <= grid.step / 1000 && inSteps(grid, value, axis) === steps) ?? exact
  );
}

/** A grid that is finer than doubles are at that place has steps that no rectangle can name. */
const nameable = (grid: Grid, steps: number, axis: number): number => inSteps(grid, inWorld(grid, steps, axis), axis);

export const tooManyTiles = (): InputError =>
  new InputError(`There would be over ${MOST_TILES} tiles. Choose a larger --tile, or a smaller margin.`);

/** Squares whose corners are multiples of `size`, in the input's units. */
export function squares(grid: Grid, { min, max }: Box, size: number): Tiling {
  if (size < grid.step) throw new InputError(`A tile cannot be smaller than the grid, which is ${grid.step}.`);
  const edges = [new Map<number, number>(), new Map<number, number>()];
  const edge = (index: number, axis: number) => {
    let steps = edges[axis].get(index);
    if (steps === undefined) edges[axis].set(index, (steps = nameable(grid, inSteps(grid, index * size, axis), axis)));
    return steps;
  };
  /** The square that has this place on its low edge or inside. */
  const indexAt = (steps: number, axis: number) => {
    let index = Math.floor((grid.origin[axis] + steps * grid.step) / size);
    while (edge(index, axis) > steps) index--;
    while (edge(index + 1, axis) <= steps) index++;
    return index;
  };
  const [first, last] = [min, max].map((corner) => [0, 1].map((axis) => indexAt(corner[axis], axis)));
  const rows = last[1] - first[1] + 1;
  if (rows * (last[0] - first[0] + 1) > Number.MAX_SAFE_INTEGER) throw tooManyTiles();
  const from = (steps: number, axis: number) => (steps <= min[axis] ? first[axis] : indexAt(steps - 1, axis));
  const to = (steps: number, axis: number) => (steps >= max[axis] ? last[axis] : indexAt(steps, axis));
  return {
    cellsMeeting(minX, minY, maxX, maxY, visit) {
      const [west, south, east, north] = [from(minX, 0), from(minY, 1), to(maxX, 0), to(maxY, 1)];
      if ((east - west + 1) * (north - south + 1) > MOST_TILES) throw tooManyTiles();
      for (let column = west; column <= east; column++) {
        for (let row = south; row <= north; row++) visit((column - first[0]) * rows + row - first[1]);
      }
    },
    rectangleOf(cell) {
      const [column, row] = [first[0] + Math.floor(cell / rows), first[1] + (cell % rows)];
      return [edge(column, 0), edge(row, 1), edge(column + 1, 0), edge(row + 1, 1)];
    },
  };
}

type Node = number | { axis: number; at: number; low: Node; high: Node };

/** A cut is a round number, to this share of the width of what it cuts. */
const CUT_PRECISION = 1e-4;

/** Fewer than `count` if much of the work lies at one spot. */
export function balanced(grid: Grid, { min, max }: Box, { places, count: samples }: WorkSample, count: number): Tiling {
  const rectangles: Rectangle[] = [];
  const rounded = (steps: number, axis: number, within: number) => {
    const decimals = Math.ceil(-Math.log10(Math.max(within, 1) * grid.step));
    return nameable(grid, inSteps(grid, roundTo(inWorld(grid, steps, axis), decimals), axis), axis);
  };
  const sortedAlong = (axis: number, members: Uint32Array) => {
    const values = new Float64Array(members.length);
    for (let at = 0; at < values.length; at++) values[at] = places[2 * members[at] + axis];
    return values.sort();
  };
  const divide = (rectangle: Rectangle, members: Uint32Array, parts: number): Node => {
    const sorted = parts > 1 ? [0, 1].map((axis) => sortedAlong(axis, members)) : [];
    const spans = sorted.map((values) => values[values.length - 1] - values[0]);
    for (const axis of parts === 1 ? [] : spans[0] >= spans[1] ? [0, 1] : [1, 0]) {
      const middle = sorted[axis][Math.floor((members.length * (parts >> 1)) / parts)];
      // One step past a point, the cut does not run along the walls that meet there.
      const near = rounded(middle + 1, axis, CUT_PRECISION * spans[axis]);
      const at = [near, nameable(grid, middle, axis)].find(
        (cut) => cut > sorted[axis][0] && cut <= sorted[axis][0] + spans[axis],
      );
      if (at === undefined) continue;
      const [below, above] = [true, false].map((isLow) =>
        members.filter((one) => places[2 * one + axis] < at === isLow),
      );
      const share = Math.min(Math.max(Math.round((parts * below.length) / members.length), 1), parts - 1);
      sorted.length = 0;
      const low = divide(rectangle.with(axis + 2, at) as Rectangle, below, share);
      return { axis, at, low, high: divide(rectangle.with(axis, at) as Rectangle, above, parts - share) };
    }
    return rectangles.push(rectangle) - 1;
  };
  const pad = Math.ceil(2 + 10 * CUT_PRECISION * Math.max(max[0] - min[0], max[1] - min[1]));
  const outer = [min[0] - pad, min[1] - pad, max[0] + pad, max[1] + pad].map((at, i) => rounded(at, i % 2, pad / 2));
  const root = divide(
    outer as Rectangle,
    new Uint32Array(samples).map((_, at) => at),
    Math.max(1, Math.min(count, samples)),
  );
  return {
    cellsMeeting(minX, minY, maxX, maxY, visit) {
      const descend = (node: Node): void => {
        if (typeof node === 'number') return visit(node);
        if ((node.axis === 0 ? minX : minY) <= node.at) descend(node.low);
        if ((node.axis === 0 ? maxX : maxY) >= node.at) descend(node.high);
      };
      descend(root);
    },
    rectangleOf: (cell) => rectangles[cell],
  };
}
