/** From a file's faces to a body that the overlay can take. A valid feature is only triangulated. */
import type { Grid } from '../geometry/grid.ts';
import type { Body, Prepared } from './body.ts';
import type { Face, Shape } from './feature.ts';
import { Edges } from './mesh/edges.ts';
import { firstEqualPoints, usedPoints } from './mesh/equal-points.ts';
import { addTriangle, addTriangles, emptyMesh } from './mesh/mesh.ts';
import { prepareFlat } from './prepare-flat.ts';
import { Log } from './repair/log.ts';
import { triangulate } from './triangulate.ts';

/** @param points the feature's vertices as grid integers */
export function prepareFeature(shape: Shape, points: Float64Array, grid: Grid): Prepared {
  const log = new Log(points, grid);
  if (shape.kind === 'unusable') return log.skipped(shape.reason);
  if (shape.kind === 'flat') return prepareFlat(shape, points, log);
  if (shape.kind !== 'solids' && shape.kind !== 'surface') return log.skipped('It is terrain: use --ground.');
  const faces: Face[] = shape.kind === 'solids' ? shape.solids.flat(2) : shape.faces;
  const first = firstEqualPoints(points);
  const mesh = emptyMesh(points);
  faces.forEach(({ rings }, face) => {
    const [ring] = rings;
    if (rings.length === 1 && ring.length === 3)
      addTriangle(mesh, first[ring[0]], first[ring[1]], first[ring[2]], face);
    else
      addTriangles(
        mesh,
        triangulate(
          points,
          rings.map((ring) => ring.map((point) => first[point])),
        ),
        face,
      );
  });
  if (mesh.faces.length === 0 || !new Edges(mesh).closed) return log.skipped('The shell is not closed.', 302);
  const used = usedPoints(points, mesh.corners);
  const body: Body = { points: used.points, sides: used.lists[0] };
  return log.prepared(body);
}
