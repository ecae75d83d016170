/** Footprints with heights become prisms. A layer is extruded as a whole or not at all, so it never mixes 2D and 3D. */
import { boxOf } from '../geometry/box.ts';
import { normalOf, pointAt } from '../geometry/vector.ts';
import type { Face, Feature, Layer, Ring, Shell } from './feature.ts';
import { ABOVE_TOP, FootprintHeights } from './footprint-heights.ts';
import { tidy } from './layer-lengths.ts';
import { AxisView, withoutRepeats } from './mesh/rings.ts';
import { packedShape } from './packed-shape.ts';
import { isFootprint, skipped } from './shapes.ts';
import { checkRings } from './validate/rings.ts';

const STRAY_HOLES = [104, 201, 202, 206, 207];

/** For each feature of a layer that stands on a terrain, the level that it stands on, or why it has none. */
export type GroundLevels = (number | string | undefined)[];

/**
 * Undefined if the layer is not to be extruded.
 * @param metres those in the unit of height of its coordinate system, if that is known
 */
export function heightsOf(layer: Layer, metres?: number): FootprintHeights | undefined {
  const { height, ground, unit } = layer.settings;
  const footprints = layer.features.filter(isFootprint);
  if (height === false || ground || footprints.length === 0) return undefined;
  const heights = new FootprintHeights(layer, footprints, metres ?? (unit === undefined ? undefined : 1));
  if (heights.isIndirect && layer.settings.levelHeight === 0) return undefined;
  return heights.hasHeights ? heights : undefined;
}

/** One layer by itself, with its heights taken to be in metres. */
export const extrudeLayer = (layer: Layer): Layer => extruded(layer, heightsOf(layer));

export function extruded(layer: Layer, heights: FootprintHeights | undefined, levels: GroundLevels = []): Layer {
  if (!heights) return layer;
  const features = layer.features.map((feature, at) => extrude(feature, layer, heights, levels[at]));
  return { ...layer, features, warnings: [...layer.warnings, ...heights.warnings()] };
}

function extrude(feature: Feature, { offset }: Layer, heights: FootprintHeights, ground?: number | string): Feature {
  const { shape, vertices } = feature;
  if (shape.kind !== 'flat') return feature;
  const skip = (reason: string): Feature => skipped(feature, reason);
  if (shape.polygons.length === 0) return skip('it is a point or a line in a layer of extruded footprints');
  const reach = typeof ground === 'string' ? ground : heights.reachOf(feature, ground);
  if (typeof reach === 'string') return skip(reach);

  const base = reach.base === undefined ? boxOf(vertices).min[2] : tidy(reach.base - offset[2]);
  const start = reach.bottom === 0 ? base : tidy(base + reach.bottom);
  const end = tidy(reach.top + (reach.isTopLevel ? -offset[2] : base));
  if (reach.isTopLevel && start >= end) return skip(ABOVE_TOP);
  const levels = [Math.min(start, end), Math.max(start, end)];

  // Each point in plan gives an even vertex below, and the next one above.
  const coordinates: number[] = [];
  const numbers = new Map<string, number>();
  const below = (vertex: number): number => {
    const [x, y] = [vertices[3 * vertex], vertices[3 * vertex + 1]];
    const key = `${x} ${y}`;
    const number = numbers.get(key) ?? coordinates.push(x, y, levels[0], x, y, levels[1]) / 3 - 2;
    numbers.set(key, number);
    return number;
  };
  const solids = shape.polygons.map((polygon) => {
    const rings = polygon.map((ring) => withoutRepeats(ring.map(below)));
    return solidOn(rings, coordinates);
  });
  const prisms: Feature = {
    ...feature,
    vertices: Float64Array.from(coordinates),
    shape: packedShape({ kind: 'solids', solids }),
  };
  if (shape.lines.length + shape.points.length === 0) return prisms;
  const message = 'Its polygons were extruded, and its lines and points were left out.';
  return { ...prisms, issues: [...(feature.issues ?? []), { message }] };
}

/** Holes that stray from their polygon or overlap have no one prism. Each becomes a cavity, which only takes away. */
function solidOn(polygon: Ring[], coordinates: number[]): Shell[] {
  const rings = polygon.map((ring, at) =>
    isCounterClockwise(ring, coordinates) === (at === 0) ? ring : ring.toReversed(),
  );
  const isTestable = rings.length > 1 && rings.every((ring) => ring.length >= 3);
  const code = isTestable ? checkRings(new AxisView(coordinates, 2), rings)?.code : undefined;
  return code && STRAY_HOLES.includes(code) ? rings.map((ring) => prismOn([ring])) : [prismOn(rings)];
}

function prismOn(rings: Ring[]): Shell {
  const walls = rings.flatMap((ring) =>
    ring.map((from, i): Face => {
      const to = ring[(i + 1) % ring.length];
      return { rings: [[from, to, to + 1, from + 1]], surface: 'WallSurface' };
    }),
  );
  return [
    { rings: rings.map((ring) => ring.toReversed()), surface: 'GroundSurface' },
    { rings: rings.map((ring) => ring.map((vertex) => vertex + 1)), surface: 'RoofSurface' },
    ...walls,
  ];
}

function isCounterClockwise(ring: Ring, coordinates: number[]): boolean {
  const corner = (at: number) => pointAt(coordinates, ring[at]);
  let area = 0;
  for (let i = 2; i < ring.length; i++) area += normalOf(corner(0), corner(i - 1), corner(i))[2];
  return area > 0;
}
