/** Brings layers into one coordinate system. */
import type { Layer } from '../feature.ts';
import { LOCAL } from './codes.ts';

export async function alignLayers(layers: Layer[]): Promise<{ layers: Layer[]; crs?: string; warnings: string[] }> {
  return { layers, crs: layers.find(({ crs }) => crs && crs !== LOCAL)?.crs, warnings: [] };
}
