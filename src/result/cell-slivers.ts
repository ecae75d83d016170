/** Voronoi cells do not overlap, but the rounding of corners that all but coincide can leave a sliver in two. */
import { counted } from '../features/wording.ts';
import type { Subdivision } from './subdivision.ts';

export function warningsOfSlivers(subdivision: Subdivision): string[] {
  const { model, regions } = subdivision;
  return model.layers.flatMap(({ file, settings }, layer) => {
    if (settings?.voronoi === undefined) return [];
    const slivers = regions.filter(
      ({ features }) => features.filter((one) => model.features[one].layer === layer).length > 1,
    );
    if (slivers.length === 0) return [];
    const size = subdivision.regionSize(slivers.reduce((sum, sliver) => sum + sliver.size, 0));
    const found = `${counted(slivers.length, 'sliver')}, of ${size.toPrecision(2)} in all`;
    return `${file}: rounding makes its Voronoi cells overlap in ${found}. Clashes between its cells are not real`;
  });
}
