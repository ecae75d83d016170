/**
 * Each solid's roof, wall and ground area.
 * Invariant: summed over the kinds, the free, shared and buried areas are those of the `Contacts` that were given.
 */
import { stillWorking } from '../../features/pulse.ts';
import { type Contacts, nearKey } from '../contacts.ts';
import type { Subdivision } from '../subdivision.ts';
import { EXPOSURES, SURFACE_KINDS, visitBoundaries } from './boundary-faces.ts';
import type { Exposure, SurfaceKind, SurfaceKinds } from './types.ts';

export const noExposure = (): Exposure => ({ free: 0, shared: 0, buried: 0 });

export const areaOfExposure = ({ free, shared, buried }: Exposure): number => free + shared + buried;

/** Adds a face. `near` is the part of it that a neighbour covers within the tolerance, which counts as shared. */
export function addExposed(sum: Exposure, exposure: keyof Exposure, area: number, near = 0): void {
  const covered = Math.min(near, area);
  sum[exposure] += area - covered;
  sum.shared += covered;
}

export const exposureInUnits = (subdivision: Subdivision, { free, shared, buried }: Exposure): Exposure => ({
  free: subdivision.borderSize(free),
  shared: subdivision.borderSize(shared),
  buried: subdivision.borderSize(buried),
});

const forEachKind = <Value>(valueOf: (kind: SurfaceKind) => Value): Record<SurfaceKind, Value> => ({
  roof: valueOf('roof'),
  wall: valueOf('wall'),
  ground: valueOf('ground'),
});

/** By feature. 3D only. */
export function surfaceKindsOf(subdivision: Subdivision, { near }: Contacts): SurfaceKinds[] {
  const { model, pieces } = subdivision;
  const sums = new Array<Record<SurfaceKind, Exposure> | undefined>(model.features.length).fill(undefined);
  for (const piece of pieces) {
    stillWorking();
    const covered = near?.get(piece);
    visitBoundaries(model, piece, (side, feature, _facet, kind, exposure) =>
      addExposed(
        (sums[feature] ??= forEachKind(noExposure))[kind],
        exposure,
        piece.faceSizes[side >> 1],
        covered?.get(nearKey(model, side, feature)),
      ),
    );
  }
  const inUnits = (byKind: Record<SurfaceKind, Exposure>): SurfaceKinds => {
    const { roof, wall, ground } = forEachKind((kind) => subdivision.borderSize(areaOfExposure(byKind[kind])));
    for (const kind of SURFACE_KINDS) Object.assign(byKind[kind], exposureInUnits(subdivision, byKind[kind]));
    return { roof, wall, ground, byKind };
  };
  // With a rectangle, nearly all features have no surface in it. Those share one answer.
  const none = inUnits(forEachKind(noExposure));
  return sums.map((sum) => (sum ? inUnits(sum) : none));
}

/** For merging reports: a feature's kinds in two rectangles together. */
export function addSurfaceKinds(a: SurfaceKinds, b: SurfaceKinds): SurfaceKinds {
  const byKind = forEachKind(noExposure);
  for (const kind of SURFACE_KINDS) {
    for (const exposure of EXPOSURES) byKind[kind][exposure] = a.byKind[kind][exposure] + b.byKind[kind][exposure];
  }
  return { ...forEachKind((kind) => a[kind] + b[kind]), byKind };
}
