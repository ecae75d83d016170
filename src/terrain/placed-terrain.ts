/** Tells a survey from other terrains, and loads the code for breaklines only for a survey. */
import type { Feature, Layer } from '../features/feature.ts';
import { statesUnit } from '../features/layer-lengths.ts';
import { liesAtZero } from '../features/lines-in-space.ts';
import { isFootprint, polygonsOf } from '../features/shapes.ts';
import { Tags } from '../features/tags.ts';
import { placeLayer } from '../model/placement.ts';
import { usable } from './layer-surface.ts';

const isLonePoints = ({ shape }: Feature): boolean =>
  shape.kind === 'cloud' || (shape.kind === 'flat' && shape.lines.length + shape.polygons.length === 0);

/**
 * Whether the layer is measurements that take more than a plain Delaunay triangulation: it has breaklines, or lacks
 * heights. Polygons are faces if they are alone, or are triangles, unless `base` makes them contours.
 */
function isSurvey(layer: Layer): boolean {
  const { base } = layer.settings;
  const features = usable(layer);
  if (features.length === 0 || features.some(({ shape }) => shape.kind !== 'flat' && shape.kind !== 'cloud'))
    return false;
  const rings = features.flatMap(({ shape }) => polygonsOf(shape).flat());
  if (rings.length > 0) {
    const isLevelled = base !== undefined && features.every((one) => liesAtZero(one, layer));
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
  if (!isSurvey(layer)) return { layer: placeLayer(layer) };
  const { base } = layer.settings;
  const needsUnit =
    typeof base === 'string' &&
    statesUnit(
      base,
      layer.features.map((one) => new Tags(one)),
    );
  return (await import('./survey.ts')).triangulatedSurvey(layer, needsUnit ? await metresInUnit?.() : undefined);
}
