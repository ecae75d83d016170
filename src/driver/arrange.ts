/** Brings layers as they were read into one coordinate system, each where and what its settings say. */
import type { Model } from '../features/body.ts';
import type { Layer } from '../features/feature.ts';
import type { Arrangement } from '../model/arrangement.ts';
import { alignLayers } from '../model/crs/align.ts';
import { findSystem } from '../model/crs/system.ts';
import { chooseFrame } from '../model/frame.ts';
import { modelInFrame } from '../model/model.ts';
import type { Settings } from '../model/settings.ts';
import { tileArrangement } from '../model/tile-arrangement.ts';
import { isTerrain, shapeLayers } from './shaping.ts';

export async function arrangeLayers(read: Layer[]): Promise<Arrangement> {
  const tile = tileArrangement(read);
  if (tile) return tile;
  // Rasters become triangles first, since those are reprojected without resampling.
  const standing = read.filter(({ settings }) => settings.stand !== undefined);
  const terrain = read.some((layer) => isTerrain(layer, standing)) && (await import('../terrain/layer-surface.ts'));
  const aligned = await alignLayers(
    read.map((layer) => (terrain && isTerrain(layer, standing) ? terrain.withoutRasters(layer).layer : layer)),
  );
  const metresInUnit = async () => (aligned.crs ? (await findSystem(aligned.crs))?.heightMetres : undefined);
  const shape = async (some: Layer[]) => {
    const shaped = await shapeLayers(some, metresInUnit);
    return terrain ? terrain.withGround(shaped) : shaped;
  };
  const layers = read.some(({ settings }) => (settings.above ?? settings.voronoi) !== undefined)
    ? await (await import('./points/from-points.ts')).shapeFromPoints(aligned.layers, shape, metresInUnit)
    : await shape(aligned.layers);
  return {
    ...aligned,
    layers,
    warnings: [...new Set([...layers.flatMap((layer) => layer.warnings), ...aligned.warnings])],
  };
}

export async function buildModel(layers: Layer[], settings: Settings = {}): Promise<Model> {
  const arrangement = await arrangeLayers(layers);
  return modelInFrame(arrangement, chooseFrame(arrangement.layers, settings));
}
