/** Brings layers as they were read into one coordinate system, each where and what its settings say. */
import { alignLayers } from '../features/crs/align.ts';
import { normaliseCrs } from '../features/crs/codes.ts';
import { extrudeLayer } from '../features/extrude.ts';
import type { Layer } from '../features/feature.ts';
import { placeLayer } from './place.ts';
import { withGround, withoutRasters } from './surfaces.ts';

export interface Arrangement {
  layers: Layer[];
  crs?: string;
  /** The input was in longitude and latitude, and `crs` is the projection chosen for it. */
  lonLat?: boolean;
  warnings: string[];
}

/** The layers in one coordinate system. One that no layer names was chosen for want of a map among them. */
export async function inOneSystem(read: Layer[]): Promise<Arrangement> {
  const { layers, crs, warnings } = await alignLayers(read);
  const lonLat = crs !== undefined && read.every((layer) => !layer.crs || normaliseCrs(layer.crs) !== crs);
  return { layers, crs, ...(lonLat && { lonLat }), warnings };
}

export async function arrangeLayers(read: Layer[]): Promise<Arrangement> {
  // Rasters become triangles first, since those are reprojected without resampling.
  const aligned = await inOneSystem(read.map((layer) => (layer.settings.ground ? withoutRasters(layer).layer : layer)));
  const layers = withGround(aligned.layers.map((layer) => placeLayer(extrudeLayer(layer))));
  return {
    ...aligned,
    layers,
    warnings: [...new Set([...layers.flatMap((layer) => layer.warnings), ...aligned.warnings])],
  };
}
