/**
 * A layer's hierarchy, and one of its levels as a terrain to drape on.
 *
 * An edge that persists is split at grid points exactly on it, so it must have many. The hierarchy's grid is therefore
 * as fine as the network allows, and the terrain's vertices are at round numbers of steps in plan.
 */
import type { Body } from '../../features/body.ts';
import { check, expecting } from '../../features/expect.ts';
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { extentOf } from '../../geometry/box.ts';
import { decimalsWithin, shift } from '../../geometry/decimal.ts';
import { type Grid, inUnits } from '../../geometry/grid.ts';
import { boxOfLayer, chooseFrame, type Frame, gridOf, snapper } from '../../model/frame.ts';
import { surfaceOfLayer } from '../layer-surface.ts';
import { Terrain } from '../terrain.ts';
import type { Hierarchy } from './hierarchy.ts';
import { LineTree } from './line-tree.ts';
import { buildHierarchy } from './refine.ts';
import { allInside, crossedBy, sweep } from './search.ts';
import type { LevelSizes } from './types.ts';

/** The terrain is at most this many steps across, which leaves room for features that reach far beyond it. */
const EXTENT_STEPS = 2 ** 43;

/** The terrain's vertices are at multiples of this in plan. */
const ROUND_STEPS = 1e5;

const IN_STEPS: Frame = { whole: [0, 0, 0], fraction: [0, 0, 0], decimals: 0 };

const ERRORS = expecting(
  'one or more height errors, each above 0',
  (value) => Array.isArray(value) && value.length > 0 && value.every((error) => Number.isFinite(error) && error > 0),
);

export interface LayerHierarchy {
  hierarchy: Hierarchy;
  grid: Grid;
  /** Makes the function that gives the vertices of a layer's features on the grid. */
  snapperOf(layer: Layer): (feature: Feature) => Float64Array;
  levels: LevelSizes[];
}

/** The grid depends on the terrain alone, unless the other layers are out of its reach. */
function gridFor(ground: Layer, others: Layer[], step?: number): Pick<LayerHierarchy, 'grid' | 'snapperOf'> {
  const extent = extentOf(boxOfLayer(ground));
  const own = { ...chooseFrame([ground], { grid: step }), decimals: decimalsWithin(extent, EXTENT_STEPS) };
  const frame = chooseFrame([ground, ...others], { grid: step }, own);
  const grid = gridOf(frame);
  // A step that the user chose is kept for the input, and divided for the hierarchy's own points.
  const digits = step === undefined ? 0 : Math.max(0, Math.floor(frame.decimals + Math.log10(step)));
  return {
    grid: { ...grid, step: shift(grid.step, -digits) },
    snapperOf(layer) {
      const snap = snapper(frame, layer);
      return (feature) => snap(feature).map((steps) => shift(steps, digits));
    },
  };
}

/** The layers are arranged, and `ground` has no rasters left. `step` is that of a grid that the user chose. */
export function hierarchyOf(
  ground: Layer,
  others: Layer[],
  errors: number[],
  step: number | undefined,
  warnings: string[],
): LayerHierarchy {
  check('levels', errors, ERRORS);
  const maxErrors = [...new Set(errors)].sort((a, b) => b - a);
  const { grid, snapperOf } = gridFor(ground, others, step);
  const snap = snapperOf(ground);
  const features = ground.features.map((feature) => ({
    ...feature,
    vertices: snap(feature).map((steps, i) => (i % 3 === 2 ? steps : Math.round(steps / ROUND_STEPS) * ROUND_STEPS)),
  }));
  const { mesh } = surfaceOfLayer({ ...ground, offset: [0, 0, 0], features }, IN_STEPS, warnings);
  const inSteps = maxErrors.map((error) => error / grid.step);
  const hierarchy = buildHierarchy(new Terrain(mesh), inSteps);
  if (!hierarchy) {
    const isCarved = others.some(({ settings }) => settings.carve !== undefined);
    const why = isCarved ? 'as carved, it has upright faces' : 'it has cliffs or lies over itself';
    const cause = `${why}, and levels of detail need one height at each point`;
    throw InputError.at(ground.file, undefined, cause);
  }
  const levels = hierarchy.levels.map(({ error, vertices, parents }, level): LevelSizes => {
    const sizes = { maxError: maxErrors[level], error: inUnits(grid, error), vertices, triangles: parents.length };
    if (error <= inSteps[level]) return { ...sizes, error: Math.min(sizes.error, sizes.maxError) };
    warnings.push(
      `${ground.file}: the level for a height error of ${sizes.maxError} is only within ${+sizes.error.toPrecision(3)}, since the edges of the coarser levels persist in it. Use fewer levels, or a larger error`,
    );
    return sizes;
  });
  return { hierarchy, grid, snapperOf, levels };
}

/** A level, whose triangles are found from the top down. They keep their numbers. */
export class LevelTerrain extends Terrain {
  private readonly hierarchy: Hierarchy;
  private readonly level: number;

  constructor(hierarchy: Hierarchy, level: number) {
    const { corners, parents, vertices } = hierarchy.levels[level];
    const points = hierarchy.points.subarray(0, 3 * vertices);
    super({ points, corners: Array.from(corners), faces: Array.from(parents.keys()) });
    this.hierarchy = hierarchy;
    this.level = level;
  }

  override triangleAt(x: number, y: number): number {
    return this.hierarchy.triangleAt(x, y, this.level);
  }

  override along(points: Float64Array, ends: Uint32Array): number[] {
    return crossedBy(this.hierarchy, new LineTree(points, ends), this.level)[this.level];
  }

  override under(body: Body): number[] {
    const swept = sweep(this.hierarchy, body, this.level);
    return swept.crossed[this.level].concat(allInside(this.hierarchy, swept));
  }
}

/** The finest level of the hierarchy, with all that draping needs. */
export function levelOf(...given: Parameters<typeof hierarchyOf>) {
  const { hierarchy, ...rest } = hierarchyOf(...given);
  const terrain = new LevelTerrain(hierarchy, hierarchy.levels.length - 1);
  return { ...rest, terrain, mesh: terrain.mesh };
}
