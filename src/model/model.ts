/** From layers to the model that is overlaid: every feature on one grid, and closed or skipped. */
import type { Model, ModelFeature, ModelLayer, Prepared } from '../features/body.ts';
import type { Face, Feature, Layer, Shape } from '../features/feature.ts';
import { flatBesideSolids, losesHeights } from '../features/lines-in-space.ts';
import { firstEqualPoints } from '../features/mesh/equal-points.ts';
import { prepareFeature } from '../features/prepare.ts';
import { pulse } from '../features/pulse.ts';
import { MUCH } from '../features/repair/log.ts';
import { hasFacesInSpace } from '../features/shapes.ts';
import { counted } from '../features/wording.ts';
import { boxAround, boxOf, middleOf } from '../geometry/box.ts';
import { type Grid, toWorld } from '../geometry/grid.ts';
import { add } from '../geometry/vector.ts';
import { cutIntoChambers } from '../overlay/chambers.ts';
import type { Arrangement } from './arrangement.ts';
import { type Frame, gridOf, snapper } from './frame.ts';
import { heightsApart } from './heights-apart.ts';
import { OutsideFeatures, type Reach } from './outside.ts';

/** @param reach without it, every feature is prepared */
export function modelInFrame(arrangement: Arrangement, frame: Frame, reach?: Reach): Model {
  const { layers, crs, metres, lonLat, transformations, warnings } = arrangement;
  const ready = layers[0]?.tileModel;
  if (ready) return ready;
  const dimension = dimensionOf(layers);
  const grid = gridOf(frame);
  const count = layers.reduce((sum, layer) => sum + layer.features.length, 0);
  const features: ModelFeature[] = [];
  const coarsest = layers.reduce((most, { precision = 0 }) => Math.max(most, precision), 0);
  const outside = reach && new OutsideFeatures(features, reach, grid, coarsest);
  const extents = layers.map((layer, number) => {
    const snap = snapper(frame, layer);
    const prepare = preparer(layer, dimension, grid, snap);
    let extent = boxOf([]);
    for (const feature of layer.features) {
      pulse('Checking and repairing features', features.length / count);
      const { id, type, attributes, curveError } = feature;
      const precision = layer.precision && Math.max(layer.precision, frame.squared?.errorOf(feature, grid.step) ?? 0);
      const around = outside && !(dimension === 3 && isFlat(feature)) ? boxOf(snap(feature)) : undefined;
      const isOutside = around !== undefined && outside?.take(feature, around, prepare);
      const prepared: Prepared = isOutside ? { status: 'ok', issues: [] } : prepare(feature);
      const { status, issues, body, doubts } = prepared;
      const entry: ModelFeature = { key: `${layer.name}/${id}`, id, layer: number, type, attributes, status, issues };
      if (body) entry.body = body;
      if (doubts) entry.doubts = doubts;
      if (precision) entry.precision = precision;
      if (curveError) entry.curveError = curveError;
      if (isOutside) entry.outside = true;
      features.push(entry);
      if (isOutside || body) extent = boxAround([extent, isOutside ? around : boxOf(body?.points ?? [])]);
    }
    return extent;
  });
  const doubtful = features.filter(({ doubts }) => doubts);
  const box = boxAround(extents);
  return {
    dimension,
    grid,
    crs,
    ...(metres && { metres }),
    lonLat,
    transformations,
    box,
    layers: layers.map((layer) => modelLayerOf(layer, dimension)),
    features,
    warnings: [
      ...warnings,
      ...(dimension === 3 ? heightsApart(layers, extents, grid) : []),
      ...layers.flatMap((layer, number) =>
        doubtsAbout(
          layer,
          doubtful.filter((one) => one.layer === number),
        ),
      ),
    ],
    ...(outside?.hasAny && { prepareWithin: outside.prepareWithin.bind(outside) }),
  };
}

/** Makes the function that gives a body to a feature of this layer. */
function preparer(layer: Layer, dimension: 2 | 3, grid: Grid, snap: (feature: Feature) => Float64Array) {
  const isSquared = !!layer.precision;
  return (feature: Feature): Prepared => {
    if (feature.standIn) throw new Error(`The geometry of ${feature.id} was dropped, and is needed.`);
    if (dimension === 3 && isFlat(feature)) {
      return { status: 'skipped', issues: [{ message: 'It is flat, and the other features are solids.' }] };
    }
    const points = snap(feature);
    const shape = isSquared ? withoutClosedUp(feature.shape, points) : feature.shape;
    return withIssuesOf(feature, prepareFeature(shape, points, grid, cutIntoChambers, feature.type), grid);
  };
}

/** A face so narrow that squaring up has closed it is no fault of the file's, and needs no repair. */
function withoutClosedUp(shape: Shape, points: Float64Array): Shape {
  if (shape.kind !== 'solids') return shape;
  const first = firstEqualPoints(points);
  if (first.every((other, point) => other === point)) return shape;
  const isOpen = ({ rings }: Face) => new Set(rings[0].map((point) => first[point])).size > 2;
  return { ...shape, solids: shape.solids.map((shells) => shells.map((shell) => shell.filter(isOpen))) };
}

/** A feature that its reader has doubts about is not `ok`, even if it needs no repair. */
function withIssuesOf({ issues = [] }: Feature, prepared: Prepared, grid: Grid): Prepared {
  if (issues.length === 0) return prepared;
  const at = prepared.body && toWorld(grid, middleOf(boxOf(prepared.body.points)));
  return {
    ...prepared,
    status: prepared.status === 'ok' ? 'repaired' : prepared.status,
    issues: [...issues.map((issue) => ({ ...(at && { at }), ...issue })), ...prepared.issues],
  };
}

export function modelLayerOf(layer: Layer, dimension: 2 | 3): ModelLayer {
  const { name, file, settings, ifc, offset, turnedAbout } = layer;
  const frame = ifc?.frame && { ...ifc.frame, origin: add(ifc.frame.origin, offset) };
  const droppedHeights = dimension === 2 && losesHeights(layer);
  return {
    name,
    file,
    settings,
    ...(ifc && { ifc: { ...ifc, frame } }),
    ...(droppedHeights && { droppedHeights }),
    ...(turnedAbout && { turnedAbout }),
    ...(settings.types?.length && { unreadTypes: unreadTypesOf(layer) }),
  };
}

function unreadTypesOf({ features, offers }: Layer): string[] {
  const read = new Set(features.map(({ type }) => type));
  return offers.types.filter((type) => !read.has(type));
}

const DOUBTS = {
  surface: `repair left out over ${100 * MUCH}% of the surface of`,
  volume: `after repair, over ${100 * MUCH}% of the volume is uncertain in`,
};

/** One warning for each kind of doubtful repair in a layer. */
export function doubtsAbout({ file }: Layer, features: ModelFeature[]): string[] {
  return (['surface', 'volume'] as const).flatMap((doubt) => {
    const keys = features.filter(({ doubts }) => doubts?.includes(doubt)).map(({ key }) => key);
    if (keys.length === 0) return [];
    const named = keys.slice(0, 3).join(', ') + (keys.length > 3 ? ', …' : '');
    return `${file}: ${DOUBTS[doubt]} ${counted(keys.length, 'feature')} (${named}); the report says how much`;
  });
}

const isFlat = (feature: Feature): boolean => feature.shape.kind === 'flat';
const isLineInSpace = (feature: Feature): boolean => feature.shape.kind === 'lines';

export function dimensionOf(layers: Layer[]): 2 | 3 {
  const spatial =
    layers.find((layer) => layer.features.some(hasFacesInSpace)) ??
    layers.find((layer) => layer.features.some(isLineInSpace));
  const flats = layers.filter(
    (layer) => layer.features.some(isFlat) && !layer.features.some((one) => hasFacesInSpace(one) || isLineInSpace(one)),
  );
  const flat = flats.find((layer) => layer.settings.height !== false);
  if (spatial && flat) throw flatBesideSolids(flat, spatial);
  return flats.length > 0 && !spatial ? 2 : 3;
}
