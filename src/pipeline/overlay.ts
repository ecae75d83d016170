/** The one pipeline from layers to a finished overlay. */
import type { Layer } from '../features/feature.ts';
import type { Overlaid } from '../result/piece.ts';
import { buildModel } from './model.ts';
import { planJobs } from './plan.ts';
import { type PoolOptions, runJobs } from './pool.ts';
import type { Settings } from './settings.ts';

export async function overlayLayers(layers: Layer[], options: Settings & PoolOptions = {}): Promise<Overlaid> {
  const model = await buildModel(layers, options);
  return runJobs(model, planJobs(model, options), options);
}
