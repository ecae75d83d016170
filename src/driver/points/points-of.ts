/** The lone points of a layer, from point features and from clouds. */
import type { Feature, Layer } from '../../features/feature.ts';
import { withLinesInSpace } from '../../features/lines-in-space.ts';
import { pointAt } from '../../geometry/vector.ts';
import { placeLayer } from '../../model/placement.ts';

export interface Points {
  /** Placed as its settings say, and with all the points as its only feature. */
  layer: Layer;
  /** For each point, the feature that it came from. */
  owners: Feature[];
  /** The features that have no lone points. */
  others: Feature[];
}

function lonePointsOf({ shape, vertices }: Feature): number[] {
  if (shape.kind === 'cloud') return Array.from({ length: vertices.length / 3 }, (_, point) => point);
  return shape.kind === 'flat' || shape.kind === 'lines' ? shape.points : [];
}

export const hasPoints = ({ features }: Layer): boolean =>
  features.some((feature) => feature.shape.kind === 'cloud' || lonePointsOf(feature).length > 0);

export const hasHeight = ({ shape }: Feature): boolean => shape.kind !== 'flat' || shape.hasHeights === true;

/** @param metres those in the unit of height of the layer's coordinate system, if that is known */
export function pointsOf(given: Layer, metres?: number): Points {
  const { features } = given.settings.base === undefined ? given : withLinesInSpace(given, metres);
  const coordinates: number[] = [];
  const owners: Feature[] = [];
  const others: Feature[] = [];
  for (const feature of features) {
    const points = lonePointsOf(feature);
    if (points.length === 0) others.push(feature);
    for (const point of points) {
      coordinates.push(...pointAt(feature.vertices, point));
      owners.push(feature);
    }
  }
  const all: Feature = { id: '', attributes: {}, vertices: Float64Array.from(coordinates), shape: { kind: 'cloud' } };
  return { layer: placeLayer({ ...given, precision: undefined, features: [all] }), owners, others };
}
