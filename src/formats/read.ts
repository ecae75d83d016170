/** From files to layers: unpack, tell the format, read, apply the settings. Either all files are read, or none. */
import type { Layer, LayerSettings } from '../features/feature.ts';
import { readContent } from './detect.ts';
import { InputFile } from './input/input-file.ts';
import { checkChoices, layerOf, UniqueNames } from './layer.ts';

export interface Source {
  /** The file's name or path. */
  name: string;
  data: Uint8Array | string;
  settings?: LayerSettings;
}

/** @param options.taken layer names that are in use */
export async function readLayers(sources: Source[], options: { taken?: string[] } = {}): Promise<Layer[]> {
  const names = new UniqueNames(options.taken);
  const layers: Layer[] = [];
  for (const file of sources.map(fileOf)) layers.push(layerOf(file, await readContent(file), names));
  checkChoices(layers);
  return layers;
}

function fileOf({ name, data, settings }: Source): InputFile {
  if (typeof data !== 'string') return new InputFile(name, data, settings);
  return new InputFile(name, new TextEncoder().encode(data), settings, name, 'utf-8');
}
