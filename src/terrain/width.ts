/**
 * A layer with a width: its flat lines become areas, and its points discs. The area of a line is the union of a
 * rectangle for each segment and a sector on the outside of each bend. The network finds that union, so what a line
 * covers twice counts once. Only the corners are rounded, to about a millionth of the width.
 */
import type { Feature, Layer, Ring } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { LayerLengths, noSuchAttribute, type NumberOrName, statesUnit } from '../features/layer-lengths.ts';
import { lengthOf } from '../features/lengths.ts';
import { Chain } from '../features/mesh/chain.ts';
import { firstEqualPoints, usedPoints } from '../features/mesh/equal-points.ts';
import { edgesOfRing } from '../features/mesh/rings.ts';
import { skipped } from '../features/shapes.ts';
import { Tags } from '../features/tags.ts';
import { joinedAtEnds, simplified } from '../features/tubes/axes.ts';
import { boxOf, extentOf } from '../geometry/box.ts';
import { decimalsWithin, roundTo, shift } from '../geometry/decimal.ts';
import { add, pointAt, scale, type Vec3 } from '../geometry/vector.ts';
import { NONE } from '../network/network.ts';
import { overlayInPlan } from './cover.ts';
import { outlinesIn } from './outlines.ts';

/** A disc with this many sides has 99.93% of the circle's area. */
export const USUAL_SIDES = 96;
/** Corners are kept to this many digits of the width. */
const DIGITS = 7;

export const hasLinesOrPoints = ({ shape }: Feature): boolean =>
  shape.kind === 'flat' && shape.lines.length + shape.points.length > 0;

/**
 * Makes the function that gives a feature's width, or why it has none.
 * @param metres those in the unit of the layer's coordinate system, if that is known
 */
export function widthsOf(layer: Layer, width: NumberOrName, metres?: number): (feature: Feature) => number | string {
  const axes = layer.features.filter(hasLinesOrPoints);
  if (typeof width === 'number' && !(width > 0)) {
    throw InputError.at(layer.file, undefined, `the width must be above 0, not ${width}`);
  }
  if (typeof width === 'string' && axes.length > 0 && axes.every((one) => new Tags(one).get(width) === undefined)) {
    throw noSuchAttribute(layer, axes, 'line or point', width);
  }
  const lengths = new LayerLengths(layer, metres);
  return (feature) => {
    const tags = new Tags(feature);
    const given = typeof width === 'string' ? tags.get(width) : width;
    if (given === undefined) return `it has no "${width}" for a width`;
    // In a system of depths the unit of heights is negative, so the sign is read from the attribute itself.
    const size = Math.abs(lengths.measure(tags, width) ?? NaN);
    const isUsable = size > 0 && size < Infinity && (lengthOf(given)?.value ?? 1) > 0;
    return isUsable ? size : `its width, ${JSON.stringify(given)}, is not a number above 0`;
  };
}

/**
 * The layers, with areas for the lines and points of those that have a width.
 * @param metresInUnit gives the metres in the system's unit. It is asked only if a width states a unit
 * @param keepsAxes whether the lines and points stay in their features, beside the new areas
 */
export async function withWidths(
  layers: Layer[],
  metresInUnit: () => Promise<number | undefined>,
  keepsAxes = false,
): Promise<Layer[]> {
  const hasWidth = ({ settings }: Layer) => settings.width !== undefined;
  const isWidened = (layer: Layer) => hasWidth(layer) && layer.features.some(hasLinesOrPoints);
  // One width may be given to all layers, and is then meant for those that have lines.
  const isForAll =
    layers.some(isWidened) && layers.every(({ settings }) => settings.width === layers[0].settings.width);
  const widen = async (layer: Layer): Promise<Layer> => {
    if (isWidened(layer)) return withWidth(layer, await metresFor(layer, metresInUnit), keepsAxes);
    if (!hasWidth(layer) || isForAll) return layer;
    const isCloud = layer.features.some(({ shape }) => shape.kind === 'cloud');
    const why = isCloud ? 'it is a cloud. A table of points needs a column of ids' : 'it has no lines or points';
    const unused = `${layer.file}: its width is not used, since ${why}`;
    return { ...layer, warnings: [...layer.warnings, unused] };
  };
  return Promise.all(layers.map(widen));
}

/** The metres in the unit of the layer's lengths, if an attribute of its width or depth states a unit of its own. */
export async function metresFor({ features, settings }: Layer, metresInUnit: () => Promise<number | undefined>) {
  const names = [settings.width, settings.carve].filter((choice) => typeof choice === 'string');
  const isStated = names.some((name) =>
    statesUnit(
      name,
      features.map((feature) => new Tags(feature)),
    ),
  );
  return (isStated ? await metresInUnit() : undefined) ?? (settings.unit === undefined ? undefined : 1);
}

function withWidth(layer: Layer, metres: number | undefined, keepsAxes: boolean): Layer {
  const { width, sides = USUAL_SIDES } = layer.settings;
  if (width === undefined) return layer;
  const widthOf = widthsOf(layer, width, metres);
  const features = layer.features.map((feature) => {
    if (!hasLinesOrPoints(feature)) return feature;
    const size = widthOf(feature);
    return typeof size === 'string' ? skipped(feature, size) : widened(feature, size, sides, keepsAxes);
  });
  return { ...layer, features };
}

/**
 * Unit vectors in plan from one heading to another, both included, in steps of at most a side of the circle.
 * @param turn the angle between them, positive to the left
 */
export function fanOf(heading: number, turn: number, sides: number): Vec3[] {
  const count = Math.max(1, Math.ceil((Math.abs(turn) * sides) / (2 * Math.PI) - 1e-9));
  return Array.from({ length: count + 1 }, (_, at) => heading + (turn * at) / count).map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
    0,
  ]);
}

export const headingOf = (from: Vec3, to: Vec3): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** From -π to π. */
export const turnBetween = (before: number, after: number): number =>
  Math.atan2(Math.sin(after - before), Math.cos(after - before));

/**
 * The line's right side forward, then its left side back. On the inside of a bend the ring goes by way of the line's
 * own vertex. That makes it the sum of the rectangles and sectors, so it winds once round a point for each that has it.
 */
function ringAround(line: Vec3[], radius: number, sides: number): Vec3[] {
  if (line.length === 1) return fanOf(0, 2 * Math.PI, sides).map((unit) => add(line[0], scale(unit, radius)));
  const isClosed = String(line[0]) === String(line.at(-1));
  // A closed line takes its first segment twice, so that it has a bend where it ends.
  const path = isClosed ? [...line, line[1]] : line;
  const rightOf = (way: Vec3[], isBack: boolean) =>
    way.flatMap((point, at) => {
      const [first, last] = [Math.max(at - 1, 0), Math.min(at, way.length - 2)];
      const [before, after] = [first, last].map((from) => headingOf(way[from], way[from + 1]));
      // Where the line doubles back, both sides would take themselves for the outside, or neither.
      const bend = turnBetween(before, after);
      const turn = Math.PI - Math.abs(bend) < 1e-9 ? (isBack ? -Math.PI : Math.PI) : bend;
      const arc = fanOf(before - Math.PI / 2, turn, turn > 0 ? sides : 1).map((unit) =>
        add(point, scale(unit, radius)),
      );
      return turn < 0 ? [arc[0], point, arc[1]] : arc;
    });
  return [...rightOf(path, false), ...rightOf(path.toReversed(), true)];
}

function widened(feature: Feature, width: number, sides: number, keepsAxes: boolean): Feature {
  const { shape, vertices } = feature;
  if (shape.kind !== 'flat') return feature;
  const box = boxOf(vertices);
  const decimals = Math.min(decimalsWithin(width, 10 ** DIGITS), decimalsWithin(extentOf(box) + width, 2 ** 40));
  const origin = box.min.map(Math.trunc);
  const inSteps = (vertex: number): Vec3 => {
    const [x, y] = pointAt(vertices, vertex).map((value, axis) => Math.round(shift(value - origin[axis], decimals)));
    return [x + 0, y + 0, 0];
  };
  const lines = shape.lines.map((line) => line.map(inSteps));
  const axes = [...joinedAtEnds(lines), ...shape.points.map((point) => [inSteps(point)])];
  const rings = axes.map((axis) => ringAround(simplified(axis, 1), shift(width / 2, decimals), sides));

  const keepsVertices = keepsAxes || shape.polygons.length > 0;
  const coordinates = keepsVertices ? Array.from(vertices) : [];
  const vertexAt = (point: Vec3) => {
    const [x, y] = point.map((steps, axis) => roundTo(origin[axis] + shift(Math.round(steps), -decimals), decimals));
    return coordinates.push(x, y, box.min[2]) / 3 - 1;
  };
  const polygons = [...shape.polygons, ...unionOf(rings).map((polygon) => polygon.map((ring) => ring.map(vertexAt)))];
  const kept = keepsAxes ? { lines: shape.lines, points: shape.points } : { lines: [], points: [] };
  return { ...feature, vertices: Float64Array.from(coordinates), shape: { kind: 'flat', polygons, ...kept } };
}

/** The polygons of all that the rings wind round counter-clockwise: each its outer ring, then its holes. */
function unionOf(rings: Vec3[][]): Vec3[][][] {
  const all = Float64Array.from(rings.flat(2), (value) => Math.round(value) + 0);
  const first = firstEqualPoints(all);
  const chain = new Chain();
  let count = 0;
  for (const ring of rings) chain.addRing(ring.map(() => first[count++]));
  const { points, lists } = usedPoints(all, chain.takeRings().flatMap(edgesOfRing).flat());
  if (points.length === 0) return [];
  const { network } = overlayInPlan([{ points, faces: lists[0], positive: true }]);

  const isIn = (cell: number) => network.labels.featuresOf(network.cellLabels[cell]).length > 0;
  // Corners that are within rounding of a straight edge would only leave slivers.
  const tidied = (ring: Ring) =>
    simplified(
      [...ring, ring[0]].map((vertex) => network.points.position(vertex)),
      2,
    ).slice(1);
  return outlinesIn(network, (cell) => (isIn(cell) ? 0 : NONE))
    .map((outline) => outline.rings.map(tidied))
    .filter(([outer]) => outer.length >= 3)
    .map((polygon) => polygon.filter((ring) => ring.length >= 3));
}
