/**
 * Carves the lines and points of layers into a terrain, in their order. A feature's cut and fill are measured from the
 * surface that those before it left, so they are the earth that is moved, and no volume is dug twice.
 */
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { LayerLengths, noSuchAttribute, type NumberOrName } from '../../features/layer-lengths.ts';
import { lengthOf } from '../../features/lengths.ts';
import { hasOwnHeights, liesAtZero } from '../../features/lines-in-space.ts';
import { usedPoints } from '../../features/mesh/equal-points.ts';
import { allTriangles, cornersOf } from '../../features/mesh/mesh.ts';
import { isFootprint, skipped } from '../../features/shapes.ts';
import { Tags } from '../../features/tags.ts';
import { joinedAtEnds } from '../../features/tubes/axes.ts';
import { extentOf } from '../../geometry/box.ts';
import { inUnits } from '../../geometry/grid.ts';
import { add, pointAt, scale, type Vec3 } from '../../geometry/vector.ts';
import { gridOf, snapper } from '../../model/frame.ts';
import { NONE } from '../../network/network.ts';
import { Draper } from '../drape.ts';
import { fineFrame } from '../fine-frame.ts';
import { surfaceOfLayer, surfaceOfTriangles } from '../layer-surface.ts';
import { Terrain } from '../terrain.ts';
import { hasLinesOrPoints, metresFor, USUAL_SIDES, widthsOf } from '../width.ts';
import { carvedSurface } from './carved-surface.ts';
import { designOf, type Spoke } from './design.ts';
import { Earthworks, type Outcome, type Work } from './earthworks.ts';

export interface Carved {
  ground: Layer;
  /** As given, but that features with no usable depth are skipped. */
  layers: Layer[];
  /** By the features' keys. */
  volumes: Map<string, { cut: number; fill: number }>;
}

/** Makes the function that gives a feature's depth, or why it has none. */
function depthsOf(layer: Layer, depth: NumberOrName, metres?: number): (feature: Feature) => number | string {
  const axes = layer.features.filter(hasLinesOrPoints);
  if (typeof depth === 'string' && axes.every((one) => new Tags(one).get(depth) === undefined)) {
    throw noSuchAttribute(layer, axes, 'line or point', depth);
  }
  const lengths = new LayerLengths(layer, metres);
  return (feature) => {
    const tags = new Tags(feature);
    const size = Math.abs(lengths.measure(tags, depth) ?? NaN);
    const given = typeof depth === 'number' ? depth : lengthOf(tags.get(depth), layer.settings.decimal)?.value;
    return Number.isFinite(size) ? size * Math.sign(given ?? 1) : `it has no number in "${depth}" for a depth`;
  };
}

function heightAt(terrain: Terrain, [x, y]: Vec3): number | undefined {
  const triangle = terrain.triangleAt(Math.round(x), Math.round(y));
  return triangle === NONE ? undefined : terrain.heightIn(triangle, Math.round(x), Math.round(y));
}

/** The stretches of a line that are on the terrain, with a point wherever its slope may change. */
function laidOn(terrain: Terrain, line: Vec3[]): Vec3[][] {
  const distinct = line.filter((point, at) => at === 0 || String(point) !== String(line[at - 1]));
  const lines = Uint32Array.from(distinct.slice(1).flatMap((_, at) => [at, at + 1]));
  const body = { points: Float64Array.from(distinct.flat()), faces: new Uint32Array(), lines };
  const draped = new Draper(terrain, { origin: [0, 0, 0], step: 1 }).drape(body, lines.length > 0 ? [] : distinct);
  return [
    ...draped.lines.map((stations) => stations.map(({ position }) => position)),
    ...draped.points.map((point) => [point]),
  ];
}

/** A first guess, by trying ever longer ones. The earthworks say if it is too short. */
function guessReach(terrain: Terrain, spoke: Spoke, sideSlope: number, least: number): void {
  const { edge, outward } = spoke;
  const apartAt = (reach: number) =>
    Math.abs((heightAt(terrain, add(edge, scale(outward, reach))) ?? edge[2]) - edge[2]);
  let reach = Math.max(least, sideSlope * apartAt(0));
  while (sideSlope * apartAt(reach) > reach) reach *= 1.5;
  spoke.reach = 1.5 * reach;
}

/** The layers are in one coordinate system, and placed. */
export async function carveLayers(
  ground: Layer,
  given: Layer[],
  metresInUnit: () => Promise<number | undefined>,
): Promise<Carved> {
  const warnings: string[] = [];
  const frame = fineFrame([ground, ...given]);
  const grid = gridOf(frame);
  const { mesh } = surfaceOfLayer(ground, frame, warnings);
  const terrain = new Terrain(mesh);

  const works: (Work & { key: string })[] = [];
  const layers: Layer[] = [];
  for (const layer of given) {
    const { carve, width, sideSlope = 0, sides = USUAL_SIDES } = layer.settings;
    if (carve === undefined || !layer.features.some(hasLinesOrPoints)) {
      if (carve !== undefined) warnings.push(`${layer.file}: nothing of it is carved, since it has no lines or points`);
      layers.push(layer);
      continue;
    }
    if (width === undefined) throw InputError.at(layer.file, undefined, 'it is to be carved, so it needs a width');
    if (layer.features.some(isFootprint)) warnings.push(`${layer.file}: its polygons are draped, and not carved`);
    const metres = await metresFor(layer, metresInUnit);
    const [widthOf, depthOf, snap] = [
      widthsOf(layer, width, metres),
      depthsOf(layer, carve, metres),
      snapper(frame, layer),
    ];
    // Moving a layer up or down does not give it heights.
    const isAtZero = layer.features.every((one) =>
      liesAtZero(one, { ...layer, offset: [0, 0, layer.offset[2] - (layer.settings.placement?.move[2] ?? 0)] }),
    );
    if (isAtZero && layer.features.some(hasOwnHeights)) {
      warnings.push(`${layer.file}: its heights are all 0, as those of a map are, so it is carved from the ground`);
    }
    const features = layer.features.map((feature) => {
      const { shape } = feature;
      const [size, depth] = [widthOf(feature), depthOf(feature)];
      if (shape.kind !== 'flat' || !hasLinesOrPoints(feature) || typeof size === 'string') return feature;
      if (typeof depth === 'string') return skipped(feature, depth);
      const keepsHeights = hasOwnHeights(feature) && !isAtZero;
      const points = snap(feature).map((value, at) => (keepsHeights || at % 3 < 2 ? value : 0));
      const lines = joinedAtEnds(shape.lines.map((line) => line.map((vertex) => pointAt(points, vertex))));
      const axes = [...lines, ...shape.points.map((vertex) => [pointAt(points, vertex)])];
      const radius = size / 2 / grid.step;
      const designs = (keepsHeights ? axes : axes.flatMap((axis) => laidOn(terrain, axis))).map((axis) =>
        designOf(
          axis.map(([x, y, z]) => [x, y, z - depth / grid.step]),
          radius,
          sides,
        ),
      );
      const banks = sideSlope > 0 ? designs.flatMap((design) => design.banks) : [];
      for (const spoke of new Set(banks.flat())) guessReach(terrain, spoke, sideSlope, radius / 4);
      const beds = designs.flatMap((design) => design.beds);
      works.push({ key: `${layer.name}/${feature.id}`, beds, banks, sideSlope, digsOnly: !keepsHeights && depth > 0 });
      return feature;
    });
    layers.push({ ...layer, features });
  }
  const withWarnings = { ...ground, warnings: [...ground.warnings, ...warnings] };
  if (works.every(({ beds }) => beds.length === 0)) return { ground: withWarnings, layers, volumes: new Map() };

  // Cliffs are no triangles of a terrain in plan. They come back as walls, between the cells on either side.
  const { earthworks, outcomes } = carveAll(terrain, works, terrain.mesh.faces.length < mesh.faces.length);
  const carved = carvedSurface(earthworks);
  const [taken, count] = [new Set(earthworks.triangles), mesh.points.length / 3];
  const untouched = allTriangles(terrain.mesh).flatMap((one) => (taken.has(one) ? [] : cornersOf(terrain.mesh, one)));
  const all = Float64Array.from([...mesh.points, ...carved.points], (steps) => inUnits(grid, Math.round(steps)));
  const { points, lists } = usedPoints(all, untouched.concat(carved.corners.map((point) => count + point)));
  const surface = {
    id: 'ground',
    attributes: {},
    vertices: points,
    shape: surfaceOfTriangles({ triangles: lists[0] }),
  };

  const atRim = works.filter((_, at) => outcomes[at].reachesRim).map(({ key }) => key);
  if (atRim.length > 0) {
    const who = atRim.length === 1 ? atRim[0] : `${atRim[0]} and ${atRim.length - 1} more`;
    withWarnings.warnings.push(
      `The earthworks of ${who} reach the terrain's edge: cut and fill count only up to there`,
    );
  }
  if (earthworks.dropsSheets) {
    withWarnings.warnings.push(
      `${ground.file}: it lies over itself near what is carved, and only the top is kept there`,
    );
  }
  const volumes = outcomes.map(({ cut, fill }) => ({ cut: inUnits(grid, cut, 3), fill: inUnits(grid, fill, 3) }));
  return {
    ground: { ...withWarnings, offset: grid.origin, precision: undefined, features: [surface] },
    layers,
    volumes: new Map(works.map(({ key }, at) => [key, volumes[at]])),
  };
}

/** Starts again with longer banks, until each has met the ground or left the terrain. */
function carveAll(terrain: Terrain, works: Work[], takesAll: boolean): { earthworks: Earthworks; outcomes: Outcome[] } {
  const farthest = 4 * extentOf(terrain.box);
  for (;;) {
    const earthworks = new Earthworks(terrain, works, takesAll);
    const outcomes = works.map((_, work) => earthworks.carve(work));
    const short = new Set(outcomes.flatMap(({ tooShort }) => tooShort).filter(({ reach }) => reach < farthest));
    if (short.size === 0) return { earthworks, outcomes };
    for (const spoke of short) spoke.reach *= 2;
  }
}
