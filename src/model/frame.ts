/**
 * Puts all layers on one grid: the coarsest decimal one that holds every coordinate exactly, or else the finest that
 * keeps the extent within 2^40 steps. A layer's offset and its vertices become integers separately and are then added,
 * so whatever is coplanar in a file is coplanar on the grid. Layers that state a precision are squared up first.
 */
import type { Model } from '../features/body.ts';
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { type Box, boxAround, boxOf, extentOf, isEmptyBox } from '../geometry/box.ts';
import { decimalsOf, decimalsWithin, shift, stepCounter } from '../geometry/decimal.ts';
import type { Grid } from '../geometry/grid.ts';
import { add, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Settings } from './settings.ts';
import { SquaredLayers } from './square-up.ts';

const EXTENT_STEPS = 2 ** 40;

/** No grid coordinate is larger. It leaves room for the enclosing box, with every point's rounding under half a step. */
const REACH_STEPS = 2 ** 46;

/** An offset with more decimals than this is the corner of a bounding box, not a round number. */
const ROUND_OFFSET = 6;

/** A decimal grid whose origin is `whole + fraction`. */
export interface Frame {
  whole: Vec3;
  /** The offset that all layers share, on the axes where that is not a round number. */
  fraction: Vec3;
  decimals: number;
  /** The step that the user chose. Points go to it by way of the decimal grid, so that all layers round alike. */
  step?: number;
  /** The layers that state a precision, if there are any. */
  squared?: SquaredLayers;
}

export const gridOf = ({ whole, fraction, decimals, step }: Frame): Grid => ({
  origin: add(whole, fraction),
  step: step ?? shift(1, -decimals),
});

export const boxOfLayer = (layer: Layer): Box => boxAround(layer.features.map((feature) => boxOf(feature.vertices)));

const largestIn = ({ min, max }: Box): number => Math.max(...min.map(Math.abs), ...max.map(Math.abs));

/**
 * With `earlier`, the frame keeps that one's origin and is at least as fine, if that can be done within reach;
 * `layers` then includes the earlier layers.
 */
export function chooseFrame(layers: Layer[], { grid, bbox }: Settings, earlier?: Frame): Frame {
  if (layers[0]?.tileModel) return tileFrame(layers[0].tileModel, { grid, bbox });
  const filled = layers.map((layer) => ({ layer, box: boxOfLayer(layer) })).filter(({ box }) => !isEmptyBox(box));
  if (filled.length === 0) return earlier ?? { whole: [0, 0, 0], fraction: [0, 0, 0], decimals: 0, step: grid };
  const fraction = earlier?.fraction ?? sharedFraction(filled.map(({ layer }) => layer.offset));
  const offsets = filled.map(({ layer }) => subtract(layer.offset, fraction));
  const all = boxAround(filled.map(({ box }, i) => ({ min: add(box.min, offsets[i]), max: add(box.max, offsets[i]) })));
  if (!(largestIn(all) < 1e30))
    throw new InputError(`${filled.map(({ layer }) => layer.file).join(', ')}: coordinates must be below 1e30.`);
  const whole = earlier?.whole ?? (all.min.map((value) => Math.trunc(value) + 0) as Vec3);
  const reach = largestIn({ min: subtract(all.min, whole), max: subtract(all.max, whole) });
  const withinReach = decimalsWithin(reach, REACH_STEPS);
  if (earlier && earlier.decimals > withinReach) return chooseFrame(layers, { grid, bbox });
  if (grid !== undefined && !(reach / grid <= REACH_STEPS && grid > 0)) {
    throw new InputError(
      `A grid of ${grid} cannot be used: for this input it must be ${shift(1, -withinReach)} or more.`,
    );
  }

  const asked = grid === undefined ? -Infinity : Math.ceil(-Math.log10(grid));
  const limit = Math.min(Math.max(decimalsWithin(extentOf(all), EXTENT_STEPS), asked), withinReach);
  let decimals = decimalsOf([...offsets.flat(), ...(bbox ?? []).filter(Number.isFinite)], 0, limit);
  const unrounded = filled.flatMap(({ layer }) => (layer.precision ? layer : []));
  const squared = unrounded.length > 0 ? new SquaredLayers(unrounded, add(whole, fraction)) : undefined;
  if (squared) decimals = Math.max(decimals, Math.min(squared.decimals, limit));
  for (const feature of filled.flatMap(({ layer }) => layer.features)) {
    if (!squared?.has(feature)) decimals = decimalsOf(feature.vertices, decimals, limit);
  }
  decimals = Math.max(decimals, earlier?.decimals ?? -Infinity);
  return { whole, fraction, decimals, step: grid, ...(squared && { squared }) };
}

/** A tile has its grid already, and is complete only within its rectangle. */
function tileFrame({ grid, tile }: Model, settings: Settings): Frame {
  const fail = (cause: string) => InputError.at(tile?.name ?? '', undefined, cause);
  if (settings.grid !== undefined && settings.grid !== grid.step)
    throw fail(`all tiles have the grid ${grid.step}; another must be chosen when splitting`);
  const [asked, own] = [settings.bbox, tile?.bbox];
  if (asked && own && asked.some((value, at) => (at < 2 ? value < own[at] : value > own[at])))
    throw fail(`the tile is complete only within the rectangle ${own.join(',')}`);
  return { whole: grid.origin, fraction: [0, 0, 0], decimals: 0, step: grid.step };
}

function sharedFraction(offsets: Vec3[]): Vec3 {
  return offsets[0].map((value, axis) => {
    const isRound = decimalsOf([value], 0, ROUND_OFFSET + 1) <= ROUND_OFFSET;
    return !isRound && offsets.every((offset) => offset[axis] === value) ? value : 0;
  }) as Vec3;
}

/** Makes the function that gives the vertices of the layer's features as grid integers. */
export function snapper(frame: Frame, layer: Layer): (feature: Feature) => Float64Array {
  const box = boxOfLayer(layer);
  if (isEmptyBox(box)) return () => new Float64Array();
  const corner = box.min.map(Math.trunc);
  const offset = subtract(layer.offset, frame.fraction);
  const offsetSteps = stepCounter(
    frame.decimals,
    Math.max(...offset.map(Math.abs), ...frame.whole.map(Math.abs), largestIn(box)),
  );
  const cornerSteps = offset.map((value, axis) => offsetSteps(value, frame.whole[axis] - corner[axis]));
  const steps = stepCounter(frame.decimals, largestIn(box));
  const coarsening = frame.step === undefined ? 1 : shift(frame.step, frame.decimals);
  return (feature) => {
    const squared = frame.squared?.pointsOf(feature, gridOf(frame).step);
    if (squared) return squared;
    const { vertices } = feature;
    const points = new Float64Array(vertices.length);
    for (let i = 0; i < points.length; i++) {
      const value = steps(vertices[i], corner[i % 3]) + cornerSteps[i % 3];
      points[i] = coarsening === 1 ? value : Math.round(value / coarsening) + 0;
    }
    return points;
  };
}
