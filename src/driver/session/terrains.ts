/** A terrain that layers only stand on is no part of the overlay, so the page asks for its triangles by themselves. */
import { toWorld } from '../../geometry/grid.ts';
import { pointAt } from '../../geometry/vector.ts';
import { alignLayers } from '../../model/crs/align.ts';
import { chooseFrame, gridOf } from '../../model/frame.ts';
import { surfaceOfLayer, withoutRasters } from '../../terrain/layer-surface.ts';
import { placedTerrain } from '../../terrain/placed-terrain.ts';
import type { Session } from './session.ts';
import type { WorkSource } from './work-source.ts';

/** For each of these layers, the corners of its triangles in the overlay's coordinates: x, y, z, three a triangle. */
export async function terrainCorners(session: Session, sources: WorkSource[], names: string[]) {
  const { layers: read } = await session.reader.read(sources);
  const { layers } = await alignLayers(
    read.map((layer) => (names.includes(layer.name) ? withoutRasters(layer).layer : layer)),
  );
  const terrains = await Promise.all(
    layers.filter(({ name }) => names.includes(name)).map((layer) => placedTerrain(layer)),
  );
  return terrains.map(({ layer: placed }) => {
    const frame = chooseFrame([placed], {});
    const [{ mesh }, grid] = [surfaceOfLayer(placed, frame, []), gridOf(frame)];
    const corners = new Float64Array(3 * mesh.corners.length);
    mesh.corners.forEach((corner, i) => corners.set(toWorld(grid, pointAt(mesh.points, corner)), 3 * i));
    return { name: placed.name, corners };
  });
}
