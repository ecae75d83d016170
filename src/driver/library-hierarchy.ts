/** The library's call for a terrain's levels of detail. The hierarchy is loaded when it is first used. */
import { checked } from '../features/expect.ts';
import type { Settings } from '../model/settings.ts';
import type { TerrainHierarchy } from '../terrain/hierarchy/types.ts';
import { SETTINGS } from './arguments.ts';
import { type AnyInput, readOneLayer } from './inputs.ts';

/**
 * A terrain within each of these height errors, as a hierarchy: every edge persists through the finer levels, and
 * points, lines and areas are found from the top down.
 *
 * @example
 * const hierarchy = await terrainHierarchy({ name: 'dem.tif', data }, [8, 2, 0.5]);
 * const { crossed, inside } = hierarchy.within(lake.geometry.coordinates, 1);
 */
export async function terrainHierarchy(
  terrain: AnyInput,
  levels: number[],
  options: Pick<Settings, 'grid'> = {},
): Promise<TerrainHierarchy> {
  const { grid } = checked('options', options, { grid: SETTINGS.grid });
  const surface = await readOneLayer(terrain, 'terrain');
  return (await import('../terrain/hierarchy/queries.ts')).hierarchyOfLayer(surface, levels, grid);
}
