/** What `drape` and `tin` share: their flags, and reading their layers. */
import type { Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { isPlacedImage } from '../formats/companions.ts';
import { readLayers } from '../formats/read.ts';
import type { LayerDrapeOptions } from '../terrain/drape-layers.ts';
import { checkOutputs } from './files.ts';
import { openInputs } from './inputs.ts';
import type { LayerFlags } from './layer-options.ts';
import { counted, showProgress } from './terminal.ts';

export interface TerrainFlags extends LayerFlags {
  report?: string;
  out?: string[];
  attribute?: string;
  classes?: boolean;
  image?: string;
  grid?: number;
  quiet?: boolean;
}

/** Checks the outputs before any long work. The attribute raster and the image are not among the layers. */
export async function readTerrainInputs(
  paths: string[],
  flags: TerrainFlags,
  outputs: string[],
): Promise<{ layers: Layer[]; options: LayerDrapeOptions }> {
  const { attribute, classes, image, grid, report, quiet } = flags;
  if (classes && attribute === undefined) throw new InputError('--classes needs a raster: give it with --attribute.');
  if (image !== undefined && !outputs.some((name) => /\.glb$/i.test(name))) {
    throw new InputError('--image needs a file that can hold it: write the TIN as .glb.');
  }
  const all = [...paths, ...[image, attribute].filter((path) => path !== undefined)];
  if (!quiet) showProgress(`Reading ${counted(all.length, 'file')}`);
  const { sources, paths: inputs } = await openInputs(all, flags);
  checkOutputs(report === undefined ? outputs : [...outputs, report], inputs);
  if (image !== undefined && /\.(png|jpe?g)$/i.test(image) && !isPlacedImage(image, inputs)) {
    throw InputError.at(image, undefined, 'there is no world file (.pgw, .jgw or .wld) beside it to say where it lies');
  }
  const layers = await readLayers(sources);
  const raster = attribute === undefined ? undefined : layers.pop();
  const picture = image === undefined ? undefined : layers.pop();
  if (layers.length === 0) throw InputError.at(paths[0], undefined, 'it holds no terrain');
  return { layers, options: { grid, attribute: raster, image: picture, statistic: classes ? 'mode' : 'mean' } };
}

/** A measure as the summary shows it. */
export const rounded = (value: number): number => Number(value.toPrecision(9));
