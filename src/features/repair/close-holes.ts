/** Adds triangles whose boundary is the reverse of the mesh's, so that the mesh is closed whatever its holes are like. */
import { dot, length, mainAxis } from '../../geometry/vector.ts';
import type { Ring } from '../feature.ts';
import { BoxIndex, boxOfPoints } from '../mesh/box-index.ts';
import { Chain } from '../mesh/chain.ts';
import { ADDED, addTriangles, type Mesh } from '../mesh/mesh.ts';
import { liesIn, ringNormal, View } from '../mesh/rings.ts';
import { triangulate } from '../triangulate.ts';
import type { Context } from './context.ts';
import { floorBelow, isBareFloor, isOutline, lowestOf, splitOffFloor } from './floors.ts';
import { distanceFromPlane, perimeterOf, Rim } from './rim.ts';
import { wallShare } from './sheets.ts';
import { spanRing } from './span-ring.ts';

/** How many tolerances a ring may stray from its plane and still be one face. */
const FLAT = 2;

export function closeHoles(mesh: Mesh, { tolerance, claim, log }: Context): void {
  const rim = new Rim(mesh);
  if (rim.rings.length === 0) return;
  const walls = wallShare(mesh);
  const upright = claim === 'building' || walls > 0.15;
  const { min, max } = boxOfPoints(mesh.points, mesh.corners);
  const span = (ring: Ring) => addTriangles(mesh, spanRing(mesh.points, ring, { rim, upright, tolerance }), ADDED);

  const bareFloors = rim.rings.filter((ring) => isBareFloor(mesh.points, rim, ring, tolerance));

  const flatRings = new Chain();
  for (const ring of rim.rings) {
    const { points } = mesh;
    log.note('hole', points, ring);
    const isFlat = distanceFromPlane(points, ring) <= FLAT * tolerance || isOutline(points, rim, ring);
    const isUnderneath = -ringNormal(points, ring)[2] > tolerance * perimeterOf(points, ring);
    const below = isUnderneath && !isOutline(points, rim, ring) ? floorBelow(points, bareFloors, ring) : undefined;
    if (below || (upright && isUnderneath && !isFlat) || (bareFloors.length > 0 && walls === 0)) {
      const split = splitOffFloor(mesh, ring, walls > 0 ? lowestOf(points, below ?? ring) : min[2]);
      flatRings.addRing(split.floor);
      split.walls.forEach(span);
    } else if (isFlat) flatRings.addRing(ring);
    else span(ring);
  }

  // A courtyard's outline need not be level with the outer one.
  const reach = (ring: Ring) =>
    Math.max(FLAT * tolerance, isOutline(mesh.points, rim, ring) ? (max[2] - min[2]) / 4 : 0);
  for (const face of nest(mesh.points, flatRings.takeRings(), reach)) {
    addTriangles(mesh, triangulate(mesh.points, face), ADDED);
  }
}

/**
 * Groups rings into faces with holes.
 *
 * @param reach how far a ring may be from the plane of one that it is a hole in
 */
function nest(points: Float64Array, rings: Ring[], reach: (ring: Ring) => number): Ring[][] {
  const bySize = rings
    .map((ring) => ({ ring, normal: ringNormal(points, ring), face: [ring] }))
    .sort((a, b) => length(b.normal) - length(a.normal));
  const index = new BoxIndex(bySize.map(({ ring }) => boxOfPoints(points, ring)));
  for (const [place, inner] of bySize.entries()) {
    const margin = reach(inner.ring);
    const around = index.meeting(boxOfPoints(points, inner.ring, margin)).filter((other) => {
      const { ring, normal } = bySize[other];
      return (
        other < place &&
        liesIn(new View(points, mainAxis(normal)), inner.ring, ring) &&
        distanceFromPlane(points, ring, inner.ring) <= Math.min(margin, reach(ring))
      );
    });
    const outer = bySize[Math.max(...around)];
    if (around.length === 0 || outer.face.length === 0 || dot(outer.normal, inner.normal) >= 0) continue;
    outer.face.push(inner.ring);
    inner.face = [];
  }
  return bySize.map(({ face }) => face).filter((face) => face.length > 0);
}
