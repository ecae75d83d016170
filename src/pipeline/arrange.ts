/** Brings layers as they were read into one coordinate system, each where and what its settings say. */
import { alignLayers } from '../features/crs/align.ts';
import { extrudeLayer } from '../features/extrude.ts';
import type { Layer } from '../features/feature.ts';
import { placeLayer } from './place.ts';

export interface Arrangement {
  layers: Layer[];
  crs?: string;
  warnings: string[];
}

export async function arrangeLayers(read: Layer[]): Promise<Arrangement> {
  const { layers, crs, warnings } = await alignLayers(read);
  const placed = layers.map((layer) => placeLayer(extrudeLayer(layer)));
  return { layers: placed, crs, warnings: [...new Set([...placed.flatMap((layer) => layer.warnings), ...warnings])] };
}
