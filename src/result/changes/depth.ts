/**
 * How far what a building gained or lost reaches from its other version, in grid steps. Survey noise is a film that
 * hugs the other version however large its volume is, and a dormer stands off from it however small.
 * It is the greatest distance from the faces around the difference, however they are divided. No size depends on it.
 */
import type { Model } from '../../features/body.ts';
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import type { Piece } from '../../jobs/piece.ts';
import { cornersAround } from '../boundary.ts';
import { polygonOfFace } from '../faces.ts';
import { Farthest, type Probe } from './farthest.ts';

/**
 * A filled cavity has all its faces on the other version. Its size over its surface stands in for its depth: the
 * farthest point of a convex part is at least so far from that part's boundary.
 */
export function leastDepthsOfRegions({ regions, partRegions, partSizes, faceParts, faceSizes }: Piece): Float64Array {
  const surfaces = new Float64Array(partSizes.length);
  faceParts.forEach((part, side) => (surfaces[part] += part === faceParts[side ^ 1] ? 0 : faceSizes[side >> 1]));
  const depths = new Float64Array(regions.length);
  for (let part = 1; part < partSizes.length; part++) {
    depths[partRegions[part]] = Math.max(depths[partRegions[part]], partSizes[part] / surfaces[part]);
  }
  return depths;
}

function boundaryOf({ features, dimension }: Model, members: number[]): Vec3[][] {
  return members.flatMap((member) => {
    const { body } = features[member];
    const boundary = body?.trimmed ?? body;
    if (!boundary) return [];
    const length = boundary.faces.length / dimension;
    return Array.from({ length }, (_, face) => polygonOfFace(boundary, dimension, face).slice(0, 3));
  });
}

/**
 * @param difference for each piece, its own numbers for the regions that were gained, or for those that were lost
 * @param others the features of the version that those regions lie outside of
 * @param least a depth that is known already, and is given if this one is less
 */
export function depthOf(model: Model, difference: Map<Piece, Set<number>>, others: number[], least: number): number {
  if (difference.size === 0) return least;
  const { dimension } = model;
  const farthest = new Farthest(boundaryOf(model, others), least);
  const probes = [...difference].flatMap(([piece, regions]) => {
    const corners = cornersAround(piece, dimension, regions);
    const measured = new Map([...new Set(corners)].map((one) => [one, farthest.measure(pointAt(piece.points, one))]));
    return corners.map((corner) => measured.get(corner) as Probe);
  });
  for (let first = 0; first < probes.length; first += dimension)
    farthest.search(probes.slice(first, first + dimension));
  return farthest.distance;
}
