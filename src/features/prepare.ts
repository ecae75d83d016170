/** From a file's faces to a body that the overlay can take. A valid feature is only triangulated. */
import type { Grid } from '../geometry/grid.ts';
import { bodyOf } from './body-of.ts';
import type { Prepared } from './body.ts';
import type { Face, Shape, Shell } from './feature.ts';
import { firstEqualPoints } from './mesh/equal-points.ts';
import { addTriangle, addTriangles, emptyMesh, type TriangleMesh } from './mesh/mesh.ts';
import { AxisView, withoutRepeats } from './mesh/rings.ts';
import { prepareFlat } from './prepare-flat.ts';
import { prepareLines } from './prepare-lines.ts';
import { coded } from './remedy.ts';
import { claimOf, toleranceOf } from './repair/context.ts';
import type { CutIntoChambers } from './repair/enclose/chambers.ts';
import { Log } from './repair/log.ts';
import { repairSolid } from './repair/repair-solid.ts';
import { withoutStrayHoles } from './repair/stray-holes.ts';
import { soundBody } from './sound-solid.ts';
import { triangulate } from './triangulate.ts';
import { checkRings } from './validate/rings.ts';

const NEVER_SOLID = coded(
  'needs-ground',
  'It is a surface that was never a solid, such as a road, a terrain patch or a lone roof or wall, so it is not ' +
    'closed into one.',
);

/**
 * @param points the feature's vertices as grid integers
 * @param cut is called only for faces that cross, overhang or stop short of each other
 * @param type the feature's type, such as `Building` or `Road`: it helps to tell whether open faces were meant as a
 * solid
 */
export function prepareFeature(
  shape: Shape,
  points: Float64Array,
  grid: Grid,
  cut: CutIntoChambers,
  type?: string,
): Prepared {
  const log = new Log(grid);
  if (shape.kind === 'unusable') return log.skipped(shape.reason, points);
  if (shape.kind === 'flat') return prepareFlat(shape, points, log);
  if (shape.kind === 'lines') return prepareLines(shape, points, log);
  if (shape.kind === 'cloud' && shape.measured) {
    return log.skipped(coded('needs-threshold', 'It is samples of a field, or terrain, and not a solid.'), points);
  }
  if (shape.kind !== 'solids' && shape.kind !== 'surface') {
    return log.skipped(coded('needs-ground', 'It is terrain, not a solid.'), points);
  }

  const sound = soundBody(shape, points, log);
  if (sound) return { status: 'ok', issues: [], body: sound };

  const solids = shape.kind === 'solids' ? withSurfaces(shape.solids, shape.beside) : [[shape.faces]];
  const faces = shape.kind === 'solids' ? solids.flat(2) : shape.faces;
  if (faces.length === 0) return log.skipped('It has no faces.', points);
  const claim = claimOf(shape, faces, type);
  const surfaceOf = (face: number) => faces[face].surface;
  const context = { tolerance: toleranceOf(points, grid), claim, log, surfaceOf, cut };
  const first = firstEqualPoints(points);
  let faceCount = 0;
  const meshOf = (shell: Shell) => {
    const mesh = emptyMesh(points);
    for (const face of shell) addFace(mesh, face, faceCount++, first, log);
    return mesh;
  };
  // Each solid is closed and turned by itself, so that solids that overlap add up and never cancel.
  const repaired = solids.flatMap((shells) => (shells.length > 0 ? repairSolid(shells.map(meshOf), context) : []));
  if (!repaired.some(({ shells, enclosure }) => shells.length > 0 || enclosure)) {
    return claim === 'solid'
      ? log.skipped('It encloses no volume.', points, 301)
      : log.skipped(NEVER_SOLID, points, 302);
  }

  const hasCavities = solids.some((solid) => solid.length > 1);
  // Extrusion makes a cavity of each hole that strays from its footprint or overlaps another.
  const isStrayHole = (shell: Shell, index: number) => index > 0 && shell[0]?.surface === 'GroundSurface';
  const isTangled =
    (solids.length > 1 && (log.has('crossingCavity') || solids.some((shells) => shells.some(isStrayHole)))) ||
    ((solids.length > 1 || hasCavities) && faces.some((face) => isCrossedInPlan(face, points, first)));
  const body = bodyOf(repaired, faces, isTangled);
  // A declared cavity only ever takes away, even where it sticks out or overlaps another.
  if (hasCavities || body.enclosing) body.positive = true;
  return log.prepared(body);
}

/** Surfaces beside the solids may lean on one, as a roof does on a block, so they are repaired with the first. */
function withSurfaces(solids: Shell[][], beside: Face[] = []): Shell[][] {
  if (beside.length === 0) return solids;
  const [[outer = [], ...inner] = [], ...others] = solids;
  return [[[...outer, ...beside], ...inner], ...others];
}

/**
 * Whether the face is the level floor of a footprint whose ring crosses itself. Its prism winds the wrong way around
 * some of its space, which would cancel the other shells there.
 */
function isCrossedInPlan({ rings, surface }: Face, points: Float64Array, first: Int32Array): boolean {
  if (surface !== 'GroundSurface' || rings.length === 0) return false;
  const ring = withoutRepeats(rings[0].map((point) => first[point]));
  if (ring.length < 4 || ring.some((point) => points[3 * point + 2] !== points[3 * ring[0] + 2])) return false;
  return checkRings(new AxisView(points, 2), [ring]) !== undefined;
}

function addFace(mesh: TriangleMesh, { rings }: Face, face: number, first: Int32Array, log: Log): void {
  const before = mesh.faces.length;
  const outer = rings[0] ?? [];
  if (rings.length === 1 && outer.length === 3) {
    addTriangle(mesh, first[outer[0]], first[outer[1]], first[outer[2]], face);
  } else {
    const merged = rings.map((ring) => ring.map((point) => first[point]));
    addTriangles(mesh, triangulate(mesh.points, withoutStrayHoles(mesh.points, merged, log)), face);
  }
  if (mesh.faces.length === before) log.note('collapsedFace', mesh.points, outer);
}
