/** Tells a survey from other terrains, and loads the code for breaklines only for a survey. */
import type { Feature, Layer } from '../features/feature.ts';
import { statesUnit } from '../features/layer-lengths.ts';
import { liesAtZero } from '../features/lines-in-space.ts';
import { isFootprint, polygonsOf } from '../features/shapes.ts';
import { Tags } from '../features/tags.ts';
import { placeLayer } from '../model/placement.ts';
import { USUAL_NAMES } from './height-names.ts';
import { usable } from './layer-surface.ts';

const isLonePoints = ({ shape }: Feature): boolean =>
  shape.kind === 'cloud' || (shape.kind === 'flat' && shape.lines.length + shape.polygons.length === 0);

const isLevel = ({ vertices }: Feature): boolean => vertices.every((z, at) => at % 3 < 2 || z === vertices[2]);

/** The `height` of a polygon is that of a building. */
function namesLevel(feature: Feature): boolean {
  const tags = new Tags(feature);
  return USUAL_NAMES.some((name) => name !== 'height' && tags.get(name) !== undefined);
}

/** Whether polygons that are taken as faces are all level, at three or more heights, as closed contours are. */
function makesTerraces(features: Feature[]): boolean {
  const isRing = (one: Feature) => isFootprint(one) && polygonsOf(one.shape).some(([outer]) => outer.length > 3);
  const isEachLevel = features.every((one) => isRing(one) && isLevel(one));
  return isEachLevel && new Set(features.map(({ vertices }) => vertices[2])).size >= 3;
}

/**
 * Whether the layer is measurements that take more than a plain Delaunay triangulation: it has breaklines, or lacks
 * heights. Polygons are faces if they are alone, or are triangles, unless an attribute makes them contours.
 */
function isSurvey(layer: Layer): boolean {
  const { base } = layer.settings;
  const features = usable(layer);
  if (features.length === 0 || features.some(({ shape }) => shape.kind !== 'flat' && shape.kind !== 'cloud'))
    return false;
  const rings = features.flatMap(({ shape }) => polygonsOf(shape).flat());
  if (rings.length > 0) {
    const isLevelled = features.every((one) => liesAtZero(one, layer))
      ? base !== undefined || features.some(namesLevel)
      : typeof base === 'string' && makesTerraces(features);
    return isLevelled || (rings.some((ring) => ring.length > 3) && !features.every(isFootprint));
  }
  const isPlain = ({ shape }: Feature) => shape.kind !== 'flat' || (shape.lines.length === 0 && shape.hasHeights);
  return !features.every(isPlain) || features.every((one) => liesAtZero(one, layer));
}

/**
 * A terrain's layer, moved and turned as its settings say, and triangulated if it is a survey.
 * @param metresInUnit gives the metres in the system's unit of height. It is asked only if a height states a unit
 * @returns with it, the greatest height error if a survey was thinned
 */
export async function placedTerrain(
  given: Layer,
  metresInUnit?: () => Promise<number | undefined>,
): Promise<{ layer: Layer; error?: number }> {
  const keepsAll = Boolean(given.settings.maxError) && usable(given).length > 0 && usable(given).every(isLonePoints);
  const unused = `${given.file}: its height error is not used, since only rasters and surveys with lines are thinned`;
  const layer = keepsAll ? { ...given, warnings: [...given.warnings, unused] } : given;
  if (!isSurvey(layer)) {
    const doubt = `${given.file}: its level polygons make terraces. If they are contours, give their heights' attribute as the base`;
    const warnings = makesTerraces(usable(layer)) ? [...layer.warnings, doubt] : layer.warnings;
    return { layer: placeLayer({ ...layer, warnings }) };
  }
  const { base } = layer.settings;
  const needsUnit =
    typeof base === 'string' &&
    statesUnit(
      base,
      layer.features.map((one) => new Tags(one)),
    );
  return (await import('./survey.ts')).triangulatedSurvey(layer, needsUnit ? await metresInUnit?.() : undefined);
}
