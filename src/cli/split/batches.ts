/** Features on the disk, a few thousand at a time. */
import { deserialize, serialize } from 'node:v8';
import type { Feature } from '../../features/feature.ts';
import type { Extent, Spill } from './spill.ts';

/** A batch is full at this weight. It is small, so that its objects die young. */
export const BATCH_WEIGHT = 20_000;

/** What a feature takes beside its geometry, as a number of vertices. */
export const FEATURE_WEIGHT = 12;

export const weightOf = ({ vertices, shape }: Feature): number =>
  FEATURE_WEIGHT + (shape.kind === 'raster' ? shape.heights.length : vertices.length / 3);

export const putFeatures = (spill: Spill, features: Feature[]): Extent => spill.put(serialize(features));

export const getFeatures = (spill: Spill, extent: Extent): Feature[] => deserialize(spill.get(extent));

/** Joins runs of features, or cuts them, into batches of about this weight. */
export function* inBatches(runs: Iterable<Feature[]>, most = BATCH_WEIGHT): Generator<Feature[]> {
  let [batch, weight] = [[] as Feature[], 0];
  for (const run of runs) {
    for (const feature of run) {
      batch.push(feature);
      if ((weight += weightOf(feature)) < most) continue;
      yield batch;
      [batch, weight] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}
