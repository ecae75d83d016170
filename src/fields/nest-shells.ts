/** Sorts closed triangles into solids. The overlay has no need of that, but validation has. */
import type { Shell } from '../features/feature.ts';
import { Edges } from '../features/mesh/edges.ts';
import { firstEqualPoints } from '../features/mesh/equal-points.ts';
import { addTriangles, allTriangles, cornersOf, emptyMesh, partOf } from '../features/mesh/mesh.ts';
import { shellsOf } from '../features/mesh/shells.ts';
import { signedVolume } from '../features/mesh/volume.ts';
import { type ClosedShell, nesting } from '../features/repair/orient-shells.ts';

/**
 * Each solid is its outer shell, then its cavities.
 * @param points grid integers
 */
export function nestShells(points: Float64Array, corners: ArrayLike<number>): Shell[][] {
  const first = firstEqualPoints(points);
  const whole = emptyMesh(points);
  addTriangles(
    whole,
    Array.from(corners, (point) => first[point]),
    0,
  );
  const { closed, open } = shellsOf(whole, new Edges(whole));
  const shells = [...closed, ...(open.length > 0 ? [open] : [])].map((triangles): ClosedShell => {
    return { mesh: partOf(whole, triangles), volume: signedVolume(whole, triangles) };
  });
  const solids = new Map<ClosedShell, Shell[]>();
  for (const [shell, around] of nesting(shells)) {
    const faces = allTriangles(shell.mesh).map((triangle) => ({ rings: [cornersOf(shell.mesh, triangle)] }));
    const owner = shell.volume < 0 && around ? solids.get(around) : undefined;
    if (owner) owner.push(faces);
    else solids.set(shell, [faces]);
  }
  return [...solids.values()];
}
