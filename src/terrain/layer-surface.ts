/** Layers as terrain: rasters become triangles, a layer's features become one surface, and that a solid. */
import type { Face, Feature, Layer, LayerSettings, Raster, Shape } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { coded } from '../features/remedy.ts';
import { isEmptyBox } from '../geometry/box.ts';
import { decimalsOf } from '../geometry/decimal.ts';
import { pointAt } from '../geometry/vector.ts';
import { boxOfLayer, chooseFrame, type Frame, snapper } from '../model/frame.ts';
import { type Ground, groundOf, groundWithin } from './ground.ts';
import { everyCell, isRough } from './raster-grid.ts';
import { type RasterLevel, RasterTin } from './raster-tin.ts';
import { type TerrainSurface, surfaceOf } from './surface.ts';

/** A raster of up to this many cells is kept exactly unless an error is stated. */
const EXACT_CELLS = 250_000;
/** A larger one is allowed this share of its range of heights. */
const DEFAULT_SHARE = 1e-3;
/** Up to this many cells, greedy insertion is quick however many of them it keeps. */
const FEW_CELLS = 10_000;

/** The refinement of each raster so far, since layers are arranged again whenever one of them moves. */
const refinements = new WeakMap<Raster, { tin: RasterTin; maxError: number; level: RasterLevel }>();

function defaultError({ heights }: Raster): number {
  if (heights.length <= EXACT_CELLS) return 0;
  let [low, high] = [Infinity, -Infinity];
  for (const height of heights)
    if (Number.isFinite(height)) [low, high] = [Math.min(low, height), Math.max(high, height)];
  return high > low ? Number((DEFAULT_SHARE * (high - low)).toPrecision(1)) : 0;
}

function refine(raster: Raster, maxError: number): { tin: RasterTin; level: RasterLevel } {
  const earlier = refinements.get(raster);
  if (earlier?.maxError === maxError) return earlier;
  const tin = earlier && earlier.maxError > maxError ? earlier.tin : new RasterTin(raster);
  const refinement = { tin, maxError, level: tin.level(maxError) };
  refinements.set(raster, refinement);
  return refinement;
}

function triangulated(raster: Raster, { ground, maxError }: LayerSettings): { level: RasterLevel; stranded: number } {
  const { length } = raster.heights;
  const mayKeepAll = ground && maxError === undefined && length > FEW_CELLS && length <= EXACT_CELLS;
  if (mayKeepAll && isRough(raster)) return everyCell(raster);
  const { tin, level } = refine(raster, maxError ?? defaultError(raster));
  return { level, stranded: tin.stranded };
}

export function surfaceOfTriangles({ triangles: corners, rim }: Pick<RasterLevel, 'triangles' | 'rim'>): Shape {
  let faces: Face[] | undefined;
  return {
    kind: 'surface',
    packed: { corners, others: [], rim },
    get faces() {
      return (faces ??= Array.from({ length: corners.length / 3 }, (_, at) => ({ rings: [pointAt(corners, at)] })));
    },
  };
}

/** The layer with triangles for its rasters, and their greatest height error if it has any. */
export function withoutRasters(layer: Layer): { layer: Layer; error?: number } {
  const { file, settings } = layer;
  if (!((settings.maxError ?? 0) >= 0)) {
    throw InputError.at(file, undefined, `the height error must be 0 or more, not ${settings.maxError}`);
  }
  const warnings = [...layer.warnings];
  let error: number | undefined;
  const features = layer.features.map((feature): Feature => {
    if (feature.shape.kind !== 'raster') return feature;
    const { level, stranded } = triangulated(feature.shape, settings);
    error = Math.max(error ?? 0, level.error);
    if (settings.maxError === undefined && level.error > 0) {
      warnings.push(
        coded(
          'raster-simplified',
          `${file}: the raster is large, so its heights are kept to within ${defaultError(feature.shape)}`,
        ),
      );
    }
    if (stranded > 0)
      warnings.push(`${file}: cells with too few neighbours to make a triangle are left out (${stranded})`);
    return { ...feature, vertices: level.points, shape: surfaceOfTriangles(level) };
  });
  return { layer: { ...layer, features, warnings }, error };
}

export function joined(arrays: Float64Array[]): Float64Array {
  if (arrays.length === 1) return arrays[0];
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

export const usable = ({ features }: Layer): Feature[] => features.filter(({ shape }) => shape.kind !== 'unusable');

/** The layer must have no rasters left. What is left out of the surface is added to `warnings`. */
export function surfaceOfLayer(layer: Layer, frame: Frame, warnings: string[]): TerrainSurface {
  const features = usable(layer);
  if (features.length === 0 && layer.features[0]?.picture) {
    throw InputError.at(layer.file, undefined, 'this is a colour picture, not a raster of heights');
  }
  const shapes = features.map(({ shape, vertices }) => ({ shape, count: vertices.length / 3 }));
  const surface = surfaceOf(joined(features.map(snapper(frame, layer))), shapes);
  if (surface.sheets.length === 0) {
    throw InputError.at(layer.file, undefined, 'it is no terrain: nothing in it covers any area in plan');
  }
  const unused = surface.faceless + layer.features.length - features.length;
  if (unused > 0) warnings.push(`${layer.file}: features without faces are left out of the terrain (${unused})`);
  if (surface.doubled > 0) {
    warnings.push(`${layer.file}: points that lie over or under an earlier one are left out (${surface.doubled})`);
  }
  if (
    features.every(({ shape }) => shape.kind === 'flat') &&
    boxOfLayer(layer).min[2] === 0 &&
    boxOfLayer(layer).max[2] === 0
  ) {
    warnings.push(`${layer.file}: it has no heights, so the terrain is level`);
  }
  return surface;
}

/** Gives every `ground` layer one feature, the solid beneath it, down to a whole number below all layers. */
export function withGround(layers: Layer[]): Layer[] {
  const first = layers.find(({ settings }) => settings.ground);
  if (!first) return layers;
  // An offset that is no round number is kept out of the sum, so that it does not make the grid finer.
  const anchor = decimalsOf([first.offset[2]], 0, 7) < 7 ? 0 : first.offset[2];
  const lowest = layers.reduce((least, layer) => {
    const box = boxOfLayer(layer);
    return isEmptyBox(box) ? least : Math.min(least, box.min[2] + (layer.offset[2] - anchor));
  }, Infinity);
  const baseIn = ({ offset }: Layer) => Number((Math.floor(lowest) - 1 + (anchor - offset[2])).toFixed(9));
  return layers.map((layer) => (layer.settings.ground ? solidBeneath(layer, baseIn(layer)) : layer));
}

/** The short way for a layer that is one sheet whose rim is known. Only the rim has to be put on a grid then. */
function groundOfRim(layer: Layer): Ground | undefined {
  const [feature, ...others] = layer.features;
  const packed = feature?.shape.kind === 'surface' ? feature.shape.packed : undefined;
  // A turn about a level axis may leave the sheet upright, or facing down.
  const [aboutX = 0, aboutY = 0] = layer.settings.placement?.turn ?? [];
  if (!packed?.rim || others.length > 0 || aboutX !== 0 || aboutY !== 0) return undefined;
  const vertices = Float64Array.from(packed.rim.flatMap((point) => pointAt(feature.vertices, point)));
  const outline = { ...layer, features: [{ ...feature, vertices }] };
  const onGrid = snapper(chooseFrame([outline], {}), outline)(outline.features[0]);
  return groundWithin(packed.rim, onGrid, packed.corners, feature.vertices.length / 3);
}

function solidBeneath(layer: Layer, base: number): Layer {
  const warnings = [...layer.warnings];
  const features = usable(layer);
  const { shape, under } = groundOfRim(layer) ?? groundOf(surfaceOfLayer(layer, chooseFrame([layer], {}), warnings));
  const top = joined(features.map(({ vertices }) => vertices));
  const feet = Float64Array.from(under.flatMap((point) => pointAt(top, point).with(2, base)));
  const identity = features.length === 1 ? features[0] : { id: 'ground', attributes: {} };
  return {
    ...layer,
    warnings,
    features: [{ ...identity, vertices: joined([top, feet]), shape }],
  };
}
